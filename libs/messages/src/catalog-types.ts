/** ICU messages by key. A branch's brace touches its selector, as in `one{# row}`. */
export type Catalog = Record<string, string>;

type CharactersOf<Text> = Text extends `${infer First}${infer Rest}`
  ? First | CharactersOf<Rest>
  : never;
type SelectorEnd = CharactersOf<'abcdefghijklmnopqrstuvwxyz0123456789'>;

type FirstName<Text> = Text extends `${infer Inside}}${string}`
  ? Inside extends `${infer Name},${string}`
    ? Name
    : Inside
  : never;

/** The arguments that an ICU message names. */
type ArgumentsOf<Text> = Text extends `${infer Before}{${infer After}`
  ? (Before extends `${string}${SelectorEnd}` ? never : FirstName<After>) | ArgumentsOf<After>
  : never;

/** What follows a key in a call: its parameters, if it has any. `Given` are filled in elsewhere. */
export type ParamsFor<Text, Value, Given = never> = [Exclude<ArgumentsOf<Text>, Given>] extends [
  never,
]
  ? []
  : [params: Record<Exclude<ArgumentsOf<Text>, Given>, Value>];

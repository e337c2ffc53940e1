import { render, type Message } from '#messages';

/** A sentence in English, with the message behind it unless it is someone else's own text. */
export type Sentence<Name extends string> = Partial<
  Record<Name, string> & Record<`${Name}I18n`, Message>
>;

/** Gives both members of a sentence, so that spreading them over an older one leaves nothing of it. */
export function sentence<Name extends string>(
  name: Name,
  message: Message | undefined,
): Sentence<Name> {
  const i18n = message?.key === 'verbatim' ? undefined : message;
  return { [name]: message && render(message), [`${name}I18n`]: i18n } as Sentence<Name>;
}

import type { ParamsFor } from './catalog-types.js';
import { ENGLISH } from './en/index.js';
import type { Message, Param } from './message.js';
import { Translator } from './translator.js';

export type MessageKey = keyof typeof ENGLISH;

/** The parameters that a key needs. */
export type ParamsOf<Key extends MessageKey, Given = never> = ParamsFor<
  (typeof ENGLISH)[Key],
  Param,
  Given
>;

/** The catalogues' English has no comma before "and". */
export const LOCALE = 'en-GB';

const translator = new Translator(LOCALE, ENGLISH);

/** A message to be worded later, perhaps by someone else. */
export function msg<Key extends MessageKey>(key: Key, ...[params]: ParamsOf<Key>): Message {
  return params ? { key, params } : { key };
}

export function render(message: Message): string {
  return translator.render(message);
}

/** Words a message at once. For text that is shown where it is made, and neither sent nor stored. */
export function t<Key extends MessageKey>(key: Key, ...params: ParamsOf<Key>): string {
  return render(msg(key, ...params));
}

/** Text that is someone else's, such as an importer's own message or a database's. */
export function verbatim(text: string): Message {
  return msg('verbatim', { text });
}

/**
 * The message behind a sentence that was sent or stored. The sentence itself stands in if it came
 * without one, as from an earlier release, or with one that this catalogue can't word.
 */
export function messageBehind(sentence: string, i18n: Message | undefined): Message {
  if (!i18n) return verbatim(sentence);
  try {
    render(i18n);
    return i18n;
  } catch {
    return verbatim(sentence);
  }
}

/** Words a sentence that was sent or stored. */
export function textOf(sentence: string, i18n: Message | undefined): string {
  return render(messageBehind(sentence, i18n));
}

export type { ParamsFor } from './catalog-types.js';
export { list, type Message, type Param } from './message.js';
export {
  LOCALE,
  messageBehind,
  msg,
  render,
  t,
  textOf,
  verbatim,
  type MessageKey,
  type ParamsOf,
} from './text.js';
export { Translator } from './translator.js';

// What a socket.io frame must be like before it is parsed.
import { msg } from '#messages';
import { KeyedError, RowgateError } from '#protocol';
import { isTooComplex } from '../../common/json-weight.js';

/** A goodbye, a request, or a request with one attachment, all in the main namespace. */
const AFTER_SIGN_IN = /^(?:1$|(?:2|51-)\d{0,15}\[)/;
/** Only a batch has an attachment, and what goes before that is a few short fields. */
const LONGEST_BEFORE_ATTACHMENT = 4096;

export function malformedFrame(): RowgateError {
  return new RowgateError('bad_request', 'That message is not part of the protocol.');
}

export function isHandshake(frame: unknown): boolean {
  if (typeof frame !== 'string' || !frame.startsWith('0{')) return frame === '0';
  try {
    JSON.parse(frame.slice(1));
    return true;
  } catch {
    return false;
  }
}

export function refuseFrame(frame: unknown): RowgateError | undefined {
  // The parser refuses an attachment that nothing announced.
  if (typeof frame !== 'string') return undefined;
  if (!AFTER_SIGN_IN.test(frame)) return malformedFrame();
  if (frame.startsWith('5') && frame.length > LONGEST_BEFORE_ATTACHMENT) return malformedFrame();
  if (!isTooComplex(Buffer.from(frame))) return undefined;
  return new KeyedError('limit_exceeded', msg('request.tooComplex'));
}

// Comlink keeps only a thrown error's name and message. Both threads load this to keep its code too.
import { transferHandlers, type TransferHandler } from 'comlink';
import { messageOf, RowgateError, type ErrorDetails } from '#protocol';

const builtIn = transferHandlers.get('throw') as TransferHandler<{ value: unknown }, unknown>;

const handler: TransferHandler<{ value: unknown }, ErrorDetails> = {
  canHandle: (value) => builtIn.canHandle(value),
  serialize({ value }) {
    const code = value instanceof RowgateError ? value.code : 'internal_error';
    return [{ code, message: messageOf(value) }, []];
  },
  deserialize({ code, message }) {
    throw new RowgateError(code, message);
  },
};

transferHandlers.set('throw', handler);

// Comlink keeps only a thrown error's name and message. Both threads load this to keep the rest too.
import { transferHandlers, type TransferHandler } from 'comlink';
import { detailsOf, errorFrom, type ErrorDetails } from '#protocol';

const builtIn = transferHandlers.get('throw') as TransferHandler<{ value: unknown }, unknown>;

const handler: TransferHandler<{ value: unknown }, ErrorDetails> = {
  canHandle: (value) => builtIn.canHandle(value),
  serialize({ value }) {
    return [detailsOf(value), []];
  },
  deserialize(details) {
    throw errorFrom(details);
  },
};

transferHandlers.set('throw', handler);

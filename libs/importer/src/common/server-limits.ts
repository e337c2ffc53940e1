import type { FactoryProvider } from '@nestjs/common';
import { msg, type Message } from '#messages';
import { DEFAULT_LIMITS, flagOfLimit, KeyedError, type Limits, type RowgateError } from '#protocol';
import { OPTIONS, type InternalOptions } from './options.js';

/** Injects every limit, with the defaults filled in. */
export const LIMITS = Symbol('Rowgate limits');

export const LIMITS_PROVIDER: FactoryProvider<Limits> = {
  provide: LIMITS,
  inject: [OPTIONS],
  useFactory: ({ limits = {} }: InternalOptions) => {
    const given = Object.entries<number | undefined>(limits).filter(([, value]) => value);
    return { ...DEFAULT_LIMITS, ...Object.fromEntries(given) };
  },
};

/** Names a limit as both a host's developer and an operator know it. */
export function nameLimit(name: keyof Limits): Message {
  return msg('limit.name', { name, flag: flagOfLimit(name) });
}

/** A refusal that also stops the import, ready to resume. */
export class ImportLimitReached extends KeyedError {
  constructor(message: Message) {
    super('limit_exceeded', message);
  }
}

export function serverBusy(): RowgateError {
  return new KeyedError('server_busy', msg('request.serverBusy'));
}

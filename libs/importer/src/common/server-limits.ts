import type { FactoryProvider } from '@nestjs/common';
import { DEFAULT_LIMITS, flagOfLimit, RowgateError, type Limits } from '#protocol';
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
export function nameLimit(name: keyof Limits): string {
  return `${name}, or ${flagOfLimit(name)}`;
}

/** A refusal that also stops the import, ready to resume. */
export class ImportLimitReached extends RowgateError {
  constructor(message: string) {
    super('limit_exceeded', message);
  }
}

export function serverBusy(): RowgateError {
  return new RowgateError('server_busy', 'The server has no room for that now. Send it again.');
}

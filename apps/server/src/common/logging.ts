import { ConsoleLogger, type LogLevel } from '@nestjs/common';

export interface LogSettings {
  /** `warn` by default. */
  logLevel?: 'info' | 'warn' | 'error' | 'none';
  /** By default text on a terminal, and JSON anywhere else. */
  logFormat?: 'json' | 'text';
}

const LEVELS: Record<NonNullable<LogSettings['logLevel']>, LogLevel[]> = {
  info: ['log', 'warn', 'error', 'fatal'],
  warn: ['warn', 'error', 'fatal'],
  error: ['error', 'fatal'],
  none: [],
};

export function createLogger({ logLevel = 'warn', logFormat }: LogSettings): ConsoleLogger {
  const json = logFormat ? logFormat === 'json' : !process.stdout.isTTY;
  return new ConsoleLogger({
    prefix: 'Rowgate',
    logLevels: LEVELS[logLevel],
    json,
    flattenParams: true,
    compact: true,
    colors: !json && process.stdout.isTTY,
  });
}

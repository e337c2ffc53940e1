import { ConsoleLogger, type LoggerService, type LogLevel } from '@nestjs/common';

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

const ignore = (): void => undefined;

/** For the start of a command's own server, whose user should hear what it can't do and no more. */
export const WARNINGS_ONLY: LoggerService = {
  log: ignore,
  error: ignore,
  warn: (message: string) => process.stderr.write(`Warning: ${message}\n`),
};

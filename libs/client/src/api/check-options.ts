import { ESCAPES, QUOTES, RowgateError } from '#protocol';

type Demand = [what: string, holds: (value: unknown) => boolean];

const isText = (value: unknown): boolean => typeof value === 'string';
const isBoolean = (value: unknown): boolean => typeof value === 'boolean';
const isFunction = (value: unknown): boolean => typeof value === 'function';
const isRowNumber = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= 1;
const isAmong =
  (allowed: readonly unknown[]) =>
  (value: unknown): boolean =>
    allowed.includes(value);
const eachMember =
  (holds: Demand[1]) =>
  (value: unknown): boolean =>
    Object.prototype.toString.call(value) === '[object Object]' &&
    Object.values(value as object).every(holds);

/** For the options that are used before the server has seen them. It checks the others. */
const DEMANDS: Partial<Record<string, Demand>> = {
  token: ['text or a function', (value) => isText(value) || isFunction(value)],
  signal: ['an AbortSignal', (value) => 'throwIfAborted' in Object(value)],
  onProgress: ['a function', isFunction],
  onWaiting: ['a function', isFunction],
  reconnectMs: ['a number, 0 or more', (value) => typeof value === 'number' && value >= 0],
  allowEmpty: ['true or false', isBoolean],
  withoutUndo: ['true or false', isBoolean],
  sheet: ["a sheet's name", isText],
  encoding: ['text', isText],
  delimiter: ['text', isText],
  quote: [`'"', "'" or 'none'`, isAmong(QUOTES)],
  escape: ["'double' or 'backslash'", isAmong(ESCAPES)],
  rowNames: ['true or false', isBoolean],
  keepDoubtfulRows: ['true or false', isBoolean],
  nulls: ['a list of texts', (value) => Array.isArray(value) && value.every(isText)],
  headerRow: ["a row's number or 'none'", (value) => value === 'none' || isRowNumber(value)],
  lastRow: ["a row's number", isRowNumber],
  mapping: ["an object of fields' names or null", eachMember((it) => it === null || isText(it))],
  fixed: ['an object of texts', eachMember(isText)],
};

/** Scripts have no compiler, and a misspelt `dryRun` must not lead to a real import. */
export function checkOptions(options: object, names: readonly string[]): void {
  for (const [name, value] of Object.entries(options)) {
    if (!names.includes(name)) {
      throw new RowgateError(
        'bad_request',
        `There is no option "${name}". The options are: ${names.join(', ')}.`,
      );
    }
    const [what, holds] = DEMANDS[name] ?? [];
    if (value !== undefined && holds && !holds(value))
      throw new RowgateError('bad_request', `The option "${name}" must be ${what ?? ''}.`);
  }
}

import { checkOptions } from './check-options.js';

const NEEDED = { url: '/rowgate', importer: 'customers' };
const take = () => undefined;

it.each([
  [{ onrows: take }, 'there is no option "onrows"'],
  [{ onRows: null }, '"onRows" must be a function'],
  [{ onFailedRows: take }, '"onFailedRows" needs "onRows"'],
])('refuses %o, under which the rows would be written', (options, message) => {
  expect(() => checkOptions({ ...NEEDED, ...options })).toThrow(message);
});

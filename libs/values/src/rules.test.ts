import fc from 'fast-check';
import { render } from '#messages';
import { findRuleProblem, findRuleProblems, limitsOfRules } from './rules.js';

const TEXT = { kind: 'text' };
const DECIMAL = { kind: 'decimal' };
const DATETIME = { kind: 'datetime', fractionDigits: 3, instant: true };

it.each([
  [{ kind: 'email' }, TEXT, ['ada@example.com', 'jörg@example.de'], ['ada@', '\ud800@example.com']],
  [{ kind: 'url' }, TEXT, ['https://example.com/a', 'example.com'], ['not a url']],
  [{ kind: 'phone' }, TEXT, ['+49 (0)30 123456', '(555) 010-9999 x12'], ['12', 'call 5550109999']],
  [{ kind: 'pattern', pattern: 'A\\d|B' }, TEXT, ['A1', 'B'], ['A1x', 'xB', 'B\n']],
  [{ kind: 'length', min: 2, max: 3 }, TEXT, ['ab', '😀😀😀'], ['a', 'abcd']],
  [{ kind: 'list', options: ['a', 'b'] }, TEXT, ['a'], ['A', 'c']],
  [{ kind: 'list', options: ['1.50'] }, DECIMAL, ['1.5'], ['15']],
  [{ kind: 'range', max: '0.1' }, DECIMAL, ['0.1', '-7'], ['0.10000000000000000001']],
  [{ kind: 'range', min: '2024-03-25' }, { kind: 'date' }, ['2024-03-25'], ['2024-03-24']],
  [
    { kind: 'range', max: '2024-03-25 10:00' },
    DATETIME,
    ['2024-03-25 10:00:00'],
    ['2024-03-25 10:00:00.001'],
  ],
  [
    { kind: 'range', min: '2026-12-31 09:00', max: '2026-12-31' },
    DATETIME,
    ['2026-12-31 09:00:00', '2026-12-31 23:59:59.999'],
    ['2026-12-31 08:59:59', '2027-01-01 00:00:00'],
  ],
  [
    { kind: 'range', max: '2026-12-31 00:00' },
    DATETIME,
    ['2026-12-31 00:00:00'],
    ['2026-12-31 00:00:01'],
  ],
  [
    { kind: 'range', min: '9:00' },
    { kind: 'time', fractionDigits: 0 },
    ['100:00:00'],
    ['08:59:59'],
  ],
])('applies %j', (rule, type, good, bad) => {
  const [{ holds }] = limitsOfRules([rule], type);
  expect([...good, ...bad].filter(holds)).toEqual(good);
});

it('orders decimals as their values', () => {
  const cents = fc.integer({ min: -20_000, max: 20_000 });
  const agrees = (min, value) => {
    const [{ holds }] = limitsOfRules([{ kind: 'range', min: String(min / 100) }], DECIMAL);
    return holds(String(value / 100)) === value >= min;
  };
  fc.assert(fc.property(cents, cents, agrees), { seed: 5, numRuns: 2000 });
});

it('answers for a pattern that would make a backtracking engine hang', () => {
  const [{ holds }] = limitsOfRules([{ kind: 'pattern', pattern: '(a+)+' }], TEXT);
  expect(holds(`${'a'.repeat(5000)}!`)).toBe(false);
  expect(holds('a'.repeat(5000))).toBe(true);
  expect(holds('a'.repeat(1_000_000))).toBe(false);
});

it.each([
  [{ kind: 'email' }, DECIMAL, /only text/],
  [{ kind: 'pattern', pattern: '(?=a)' }, TEXT, /not valid/],
  [{ kind: 'pattern', pattern: 'a{900}b{900}' }, TEXT, /too complex/],
  [{ kind: 'range', min: '1' }, TEXT, /only numbers/],
  [{ kind: 'range', min: '1,5' }, DECIMAL, /"1,5" must be a number/],
  [{ kind: 'range', min: '10', max: '9' }, DECIMAL, /above the maximum/],
  [{ kind: 'length' }, TEXT, /needs a minimum/],
  [{ kind: 'list', options: ['x'] }, DECIMAL, /"x" is not a value/],
])('finds the problem of %j, and gives no limit', (rule, type, problem) => {
  expect(render(findRuleProblem(rule, type))).toMatch(problem);
  expect(limitsOfRules([rule], type)).toEqual([]);
});

const SHORT = { kind: 'text', maxCharacters: 3 };
const YEAR = { kind: 'integer', min: '1901', max: '2155' };
const PRICE = { kind: 'decimal', precision: 4, scale: 2 };

it.each([
  [SHORT, { kind: 'length', min: 3 }, { kind: 'length', min: 4 }],
  [SHORT, { kind: 'list', options: ['abc', 'abcd'] }, { kind: 'list', options: ['abcd'] }],
  [YEAR, { kind: 'range', min: '5' }, { kind: 'range', max: '1900' }],
  [YEAR, { kind: 'range', min: '2155' }, { kind: 'range', min: '2156' }],
  [PRICE, { kind: 'range', min: '99.99' }, { kind: 'range', min: '99.991' }],
  [PRICE, { kind: 'range', max: '-99.99' }, { kind: 'range', max: '-100' }],
  [
    { ...PRICE, unsigned: true },
    { kind: 'range', max: '0' },
    { kind: 'range', max: '-1' },
  ],
])('finds that a column of %j can meet %j, but not %j', (type, possible, impossible) => {
  expect(findRuleProblems([possible], type)).toEqual([undefined]);
  expect(findRuleProblems([impossible], type)).toEqual([expect.anything()]);
  // One that is stored already goes on binding.
  expect(limitsOfRules([impossible], type)).toHaveLength(1);
});

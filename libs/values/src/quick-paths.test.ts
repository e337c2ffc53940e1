import fc from 'fast-check';
import type { Conventions, ValueType } from '#protocol';
import { createCast } from './casts/cast.js';
import { isIsoDate, plainIsoDateTime } from './dates/iso.js';
import { markUseOfBareNumber } from './numbers/bare-number.js';

/** A full-width digit means the same, and no quick path takes it. */
function widened(text: string) {
  return text.replace(/\d/, (digit) => String.fromCharCode(0xff10 + Number(digit)));
}

function expectAgreement(texts: string[], types: ValueType[], choices: Conventions[]) {
  for (const cast of types.flatMap((type) => choices.map((each) => createCast(type, each)))) {
    expect(texts.map((text) => [text, cast(text)])).toEqual(
      texts.map((text) => [text, cast(widened(text))]),
    );
  }
}

it('reads a bare number as the full parser would', () => {
  const bare = fc.stringMatching(/^-?[0159]{1,5}(?:[.,][0159]{1,4})?$/);
  const texts = fc.sample(bare, { seed: 17, numRuns: 1500 });

  expect(texts.filter((text) => markUseOfBareNumber(text) === undefined)).toEqual([]);
  expect(texts.filter((text) => markUseOfBareNumber(widened(text)))).toEqual([]);
  expectAgreement(
    texts,
    [{ kind: 'integer' }, { kind: 'decimal', scale: 2 }, { kind: 'float', bits: 32 }],
    [{}, { decimal: '.' }, { decimal: ',' }, { decimal: '.', round: true }],
  );
});

it('reads an ISO date or time as the full parser would', () => {
  const iso = fc.stringMatching(
    /^(?:0000|1900|2000|2024)-[01][0-3]-[0-3][0189](?:[T ][0-2][034]:[056]0:[056]9(?:\.[059]{1,4})?Z?)?$/,
  );
  const texts = fc.sample(iso, { seed: 18, numRuns: 1500 });

  expect(texts.filter(isIsoDate).length).toBeGreaterThan(50);
  expect(texts.filter((text) => plainIsoDateTime(text, 3, true)).length).toBeGreaterThan(50);
  expectAgreement(
    texts,
    [
      { kind: 'date' },
      { kind: 'datetime', fractionDigits: 3 },
      { kind: 'datetime', fractionDigits: 0, instant: true },
    ],
    [{}, { round: true }, { timeZone: 'Europe/Berlin' }],
  );
});

import { createCast } from './cast.js';

const cast = createCast({ kind: 'json', parsed: true });
const rounding = createCast({ kind: 'json', parsed: true }, { round: true });

it.each([
  '{"a": 19.90, "b": [-9223372036854775808, 18446744073709551615, 1e22, 0.000123456789012345]}',
  '{"a": {"a": "a"}, "b": [{"a": 1}, {"a": 2}]}',
  String.raw`{"a": "0.12345678901234567 \" }{ \\", "\"a": "a"}`,
])('keeps %s', (text) => {
  expect(cast(text)).toBe(text);
});

it.each(['18446744073709551616', '[-9223372036854775809]', '{"a": 0.9999999999999999}', '1e-30'])(
  'fails %s, unless rounding was asked for',
  (text) => {
    expect(cast(text)).toMatchObject({ code: 'too_precise' });
    expect(rounding(text)).toBe(text);
  },
);

it.each(['{"a": 1, "a" : 2}', String.raw`[{"a": {"b": 1}, "\u0061": 2}]`, '{"a": '])(
  'fails %s',
  (text) => {
    expect(rounding(text)).toMatchObject({ code: 'invalid_json' });
  },
);

import { list, messageBehind, msg, render, t, textOf, Translator, verbatim } from './index.js';

it('words plurals, numbers, lists and messages within messages', () => {
  expect(t('note.rowsAbove', { count: 1, row: 1200 })).toMatch(/^1 row above .* row 1200 on/);
  expect(t('note.rowsAbove', { count: 1200, row: 1 })).toMatch(/^1,200 rows above/);
  const cause = msg('row.duplicate', { count: 3, fields: list(['A', 'B', 'C'], 'and') });
  expect(render(msg('reason.undoStopped', { cause }))).toBe(
    'The undo stopped before its end. Another row already has this A, B and C.',
  );
});

it("leaves a user's text as it is", () => {
  const text = "{count, plural, other{#}} <b>'{'</b> $&";
  expect(render(verbatim(text))).toBe(text);
  expect(t('type.oneOf', { options: list([text, '']) })).toBe(`One of ${text}, `);
});

it('words the same message in the language of another catalogue', () => {
  const german = new Translator('de', { 'row.notFound': 'Keine Zeile hat {fields}.' });
  const sent = JSON.parse(JSON.stringify(msg('row.notFound', { fields: list(['A', 'B'], 'and') })));
  expect(german.render(sent)).toBe('Keine Zeile hat A und B.');
});

it.each([
  ['no message', undefined],
  ['an unknown key', { key: 'from.aLaterRelease' }],
  ['a key of every object', { key: 'constructor' }],
  ['a missing parameter', { key: 'row.notFound' }],
  ['a parameter that is none', { key: 'row.notFound', params: { fields: null } }],
])('shows the stored sentence where it has %s', (_, i18n) => {
  expect(textOf('As it was {stored}.', i18n)).toBe('As it was {stored}.');
  expect(messageBehind('Stored.', i18n)).toEqual(verbatim('Stored.'));
});

import { formatWriteNote, readWriteNote } from './write-note.js';

function read(...reasons: string[]) {
  return readWriteNote(
    reasons.map((reason, number) => ({ number, cells: [reason] })),
    0,
  );
}

it('gives back a key of any names, beside rows that have no note', () => {
  const note = {
    mode: 'upsert' as const,
    key: ['a b+c', '100%0020]', 'größe'],
    blank: 'clear' as const,
  };
  expect(read('', `Row 2: It failed. ${formatWriteNote(note)}`)).toEqual(note);
});

it('takes no mode from rows that disagree, and never replace', () => {
  expect(read('[mode=update]', '[mode=skip]')).toBeUndefined();
  expect(read('[mode=replace]')).toBeUndefined();
});

import fc from 'fast-check';
import { RecordReader } from './record-reader.js';
import { RegularLines } from './regular-lines.js';

it.each([
  ...[',', '|', '\t', ' '].map((delimiter) => ({ delimiter, quote: '"', escape: 'double' })),
  { delimiter: ',', quote: "'", escape: 'double' },
  { delimiter: ',', quote: '"', escape: 'backslash' },
  { delimiter: '\t', quote: 'none', escape: 'double' },
] as const)('reads a regular line as the record reader would, in %j', (dialect) => {
  const regular = new RegularLines(dialect);
  const line = fc.string({
    unit: fc.constantFrom('a', ' ', '"', '""', "'", '\\', '#', dialect.delimiter),
    minLength: 1,
  });
  const take = (text: string) =>
    new RecordReader(text, dialect, true).takeRegular(Infinity, regular);
  const lines = fc.sample(line, { seed: 7, numRuns: 5000 }).filter((each) => take(each).length > 0);

  expect(lines.filter((each) => each.includes('"')).length).toBeGreaterThan(100);
  const expected = lines.map((each) => new RecordReader(each, dialect, true).next()?.cells);
  for (const ending of ['\n', '\r', '\r\n']) expect(take(lines.join(ending))).toEqual(expected);
});

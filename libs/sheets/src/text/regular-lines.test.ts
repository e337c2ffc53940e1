import fc from 'fast-check';
import { RecordReader } from './record-reader.js';
import { RegularLines } from './regular-lines.js';

it.each([',', '|', '\t', ' '])(
  'reads a regular line as the record reader would, with %j between cells',
  (delimiter) => {
    const regular = new RegularLines(delimiter);
    const line = fc.string({
      unit: fc.constantFrom('a', ' ', '"', '""', '#', delimiter),
      minLength: 1,
    });
    const lines = fc
      .sample(line, { seed: 7, numRuns: 5000 })
      .filter((each) => regular.isRegular(each));

    expect(lines.filter((each) => each.includes('"')).length).toBeGreaterThan(100);
    expect(regular.split(lines)).toEqual(
      lines.map((each) => new RecordReader(each, delimiter, true).next()?.cells),
    );
  },
);

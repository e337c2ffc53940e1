import { readFileSync } from 'node:fs';
import { labelFor, proposeMatches } from '#matching';

const TYPES = {
  key: { kind: 'integer' },
  integer: { kind: 'integer' },
  number: { kind: 'decimal' },
  date: { kind: 'date' },
  boolean: { kind: 'boolean' },
};

/** `id:key price:number name` gives an auto-increment key, a decimal and a text field. */
export function fieldsOf(description: string) {
  return description.split(' ').map((each) => {
    const [name, type] = each.split(':');
    return {
      name,
      label: labelFor(name),
      aliases: [],
      type: TYPES[type] ?? { kind: 'text' },
      required: false,
      unique: type === 'key',
    };
  });
}

/** Matches every export of a file in ./exports, and sorts its columns by how that went. */
export function judgeExports(file: string) {
  const text = readFileSync(new URL(`exports/${file}`, import.meta.url), 'utf8');
  const result = { columns: 0, found: [], offered: [], missed: [], wrong: [] };

  for (const block of text.split('\n== ').slice(1)) {
    const [title, ...lines] = block.trim().split('\n');
    const [, name, subject, fields] = /^(.*) > (\w+): (.*)$/.exec(title);
    const columns = lines.map((line) => {
      const [header, values, label] = line.split('|').map((part) => part.trim());
      return { header, cells: values.split('; '), label };
    });
    proposeMatches(columns, fieldsOf(fields), { subject }).forEach(({ sure, offers }, position) => {
      const { header, label } = columns[position];
      const place = `${name}: ${header}`;
      result.columns++;
      if (sure && sure.field !== label.replace('?', ''))
        result.wrong.push(`${place} → ${sure.field}`);
      if (label === '' || label.endsWith('?')) return;
      if (sure?.field === label) result.found.push(place);
      else if (offers.some(({ field }) => field === label)) result.offered.push(place);
      else result.missed.push(place);
    });
  }
  return result;
}

import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { BenchOptions } from '../suite.js';

const MATCH_ONCE = fileURLToPath(new URL('../match-once.js', import.meta.url));
const SAMPLE_ROWS = 100;

/** Each in English, in German and misspelt. */
const OWNERS = `customer Kunden Custmoer, supplier Lieferanten Suplier, employee Mitarbeiter Employe,
  manager Vorgesetzter Managr, company Firmen Compnay, warehouse Lager Warehose, bank Bank Bnak,
  project Projekt Projcet, manufacturer Hersteller Manufactuer, store Filiale Stroe,
  contract Vertrags Contarct, department Abteilungs Departmnet, owner Inhaber Onwer,
  author Autor Auhtor, carrier Spediteur Carier, payee Empfänger Pyaee, student Schüler Studnet,
  retried Patient Patinet, invoice Rechnungs Invoce, category Kategorie Catgeory`;
const DETAILS = `email mail a@example.com, phone telefon +4930123456, city stadt Leeds,
  country land Germany, status status open, note notiz urgent, language sprache Dutch,
  currency währung EUR, rating bewertung 4, balance saldo 12.50`;

const triples = (text: string): string[][] => text.split(',').map((each) => each.trim().split(' '));
const COLUMNS = triples(OWNERS).flatMap(([owner = '', german = '', misspelt = '']) =>
  triples(DETAILS).map(([detail = '', germanDetail = '', value = '']) => ({
    name: `${owner}_${detail}`,
    value,
    same: `${owner} ${detail}`.toUpperCase(),
    german: german + germanDetail,
    misspelt: `${misspelt} ${detail}`,
  })),
);

interface MatchCase {
  name: string;
  call: string;
  args: unknown[];
  isRight: (result: unknown) => boolean;
}

/** In milliseconds. `cpu` counts the compiler's threads too. */
interface Run {
  load: number;
  call: number;
  cpu: number;
  result: unknown;
}

function fieldNamed(name: string): object {
  return { name, label: name, aliases: [], type: { kind: 'text' }, required: false, unique: false };
}

function columnsCase(name: string, style: 'same' | 'german' | 'misspelt'): MatchCase {
  const samples = COLUMNS.map((column) => ({
    header: column[style],
    cells: Array<string>(SAMPLE_ROWS).fill(column.value),
  }));
  return {
    name: `${COLUMNS.length} columns and fields, ${name}`,
    call: 'proposeMatches',
    args: [samples, COLUMNS.map((column) => fieldNamed(column.name))],
    isRight: (result) =>
      COLUMNS.every(
        (column, index) =>
          (result as { sure?: { field: string } }[])[index]?.sure?.field === column.name,
      ),
  };
}

function importersCase(count: number): MatchCase {
  const own = COLUMNS.slice(0, 20);
  const importers = Array.from({ length: count }, (_, index) => {
    const start = 10 + (index % 170);
    const shared = index === count - 1 ? own : COLUMNS.slice(start, start + 20);
    const names = [...shared.map(({ name }) => name), `extra_${index}`];
    return { name: `table_${index}`, label: `Table ${index}`, fields: names.map(fieldNamed) };
  });
  return {
    name: `Choosing among ${count} importers of 21 fields`,
    call: 'proposeImporter',
    args: [{ name: 'export.csv', header: own.map(({ german }) => german) }, importers],
    isRight: (result) => (result as { name: string } | undefined)?.name === `table_${count - 1}`,
  };
}

/** Matching, each time in a new process. */
export function matchSuite({ folder, runs, only }: BenchOptions): Promise<void> {
  const cases = [
    columnsCase('same names', 'same'),
    columnsCase('German compounds', 'german'),
    columnsCase('a typo in each', 'misspelt'),
    importersCase(300),
  ].filter(({ name }) => name.includes(only));
  const path = join(folder, 'match.json');

  console.log(
    '| Case | Median ms | Slowest | Processor time | Loading the library |\n| --- | --- | --- | --- | --- |',
  );
  for (const { name, call, args, isRight } of cases) {
    writeFileSync(path, JSON.stringify({ call, args }));
    const results = Array.from({ length: runs }, () => {
      const output = execFileSync(process.execPath, [MATCH_ONCE, path], { encoding: 'utf8' });
      return JSON.parse(output) as Run;
    });
    if (!results.every(({ result }) => isRight(result))) throw new Error(`${name}: wrong result.`);
    const sorted = (figure: 'call' | 'cpu' | 'load'): number[] =>
      results.map((each) => each[figure]).sort((a, b) => a - b);
    const middle = Math.floor(runs / 2);
    const figures = [
      sorted('call')[middle],
      sorted('call').at(-1),
      sorted('cpu')[middle],
      sorted('load')[middle],
    ];
    console.log(`| ${name} | ${figures.map((ms) => Math.round(ms ?? 0)).join(' | ')} |`);
  }
  return Promise.resolve();
}

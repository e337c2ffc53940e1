import { safeName } from '#matching';

/** What the generated files import, and the globals that they or their compiled form use. */
const TAKEN_CLASS_NAMES = new Set([
  ...['Column', 'Entity', 'PrimaryColumn', 'PrimaryGeneratedColumn', 'Unique', 'ViewEntity'],
  ...['Array', 'Boolean', 'Date', 'Function', 'Number', 'Object', 'Reflect', 'String'],
  // Its importer would be named defineImporter.
  'Define',
  ...['Infinity', 'Promise', 'Symbol', 'Uint8Array'],
]);

const SINGULAR_ENDINGS: [plural: RegExp, singular: string][] = [
  [/(?<=news|series|species|alias)$/, ''],
  [/(?<=movie|cookie)s$/, ''],
  [/(?<=[a-z]{2})ies$/, 'y'],
  [/(?<=ss|x|ch|sh|status|alias)es$/, ''],
  [/(?<=[a-z][^sui_])s$/, ''],
];

export interface TableNames {
  /** `order-item`, which begins the name of each file. */
  file: string;
  /** `OrderItem` */
  entity: string;
  /** `OrderItemRow` */
  dto: string;
  /** `orderItemImporter` */
  importer: string;
}

/** It looks at all tables, so that `user` and `users` never get the same files. */
export function namesOfTable(table: string, allTables: readonly string[]): TableNames {
  const taken = new Set<string>();
  const claim = (name: string): string[] => {
    const stem = singular(safeName(name, 'table'));
    for (let repeat = 1; ; repeat++) {
      const words = classWords(repeat === 1 ? wordsOf(stem) : [...wordsOf(stem), String(repeat)]);
      if (taken.has(words.join(''))) continue;
      taken.add(words.join(''));
      return words;
    }
  };
  for (const earlier of allTables.filter((name) => name < table).sort()) claim(earlier);

  const words = claim(table);
  const entity = words.map(capitalize).join('');
  const importer = `${camelCase(words)}Importer`;
  return { file: words.join('-'), entity, dto: `${entity}Row`, importer };
}

/** Gives each name an identifier of its own. A name that is one already is served first. */
export function propertyNames(names: readonly string[]): string[] {
  // Every object has these, so they would never count as blank.
  const taken = new Set(Object.getOwnPropertyNames(Object.prototype));
  const stems = names.map((name) => {
    const stem = camelCase(wordsOf(safeName(name, 'column')));
    if (taken.has(stem)) return `${stem}Column`;
    return startsIdentifier(stem) ? stem : `column${stem}`;
  });
  // A header that is one column's name must never be another column's field.
  for (const name of names) taken.add(name);
  return stems.map((stem, index) => {
    if (stem === names[index]) return stem;
    let name = stem;
    for (let repeat = 2; taken.has(name); repeat++) name = `${stem}${repeat}`;
    taken.add(name);
    return name;
  });
}

function classWords(words: string[]): string[] {
  const name = words.map(capitalize).join('');
  if (!startsIdentifier(name)) return ['table', ...words];
  // A name that ends in Row could be another table's DTO.
  return TAKEN_CLASS_NAMES.has(name) || name.endsWith('Row') ? [...words, 'record'] : words;
}

function singular(name: string): string {
  const ending = SINGULAR_ENDINGS.find(([plural]) => plural.test(name));
  return ending ? name.replace(...ending) : name;
}

function wordsOf(name: string): string[] {
  return name.split(/[_\P{ID_Continue}]/u).filter((word) => word !== '');
}

function startsIdentifier(name: string): boolean {
  return /^\p{ID_Start}/u.test(name);
}

function camelCase([first = '', ...rest]: string[]): string {
  return first + rest.map(capitalize).join('');
}

function capitalize(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

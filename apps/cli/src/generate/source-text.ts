// Writes TypeScript, laid out as Prettier would. A database's text only ever enters it by `quote`.
const LINE_WIDTH = 100;
const INDENT = '  ';
const NEEDS_ESCAPE = /[\\\p{Cc}\p{Cf}\p{Cs}\u2028\u2029]/gu;
const SHORT_ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\t': '\\t' };

/** Code that is written as it is. */
export class Code {
  constructor(readonly text: string) {}
}

export type Value = string | number | boolean | Code | Value[] | Options;

/** The keys must be identifiers. Those without a value are left out. */
export interface Options {
  [key: string]: Value | undefined;
}

export function quote(text: string): string {
  const escaped = text.replace(
    NEEDS_ESCAPE,
    (character) =>
      SHORT_ESCAPES[character] ?? `\\u{${(character.codePointAt(0) ?? 0).toString(16)}}`,
  );
  if (text.includes("'") && !text.includes('"')) return `"${escaped}"`;
  return `'${escaped.replaceAll("'", "\\'")}'`;
}

/** A value on one line if it fits between `before` and `after`, or else on a line for each part. */
export function layOut(before: string, value: Value, after: string, mustBreak = false): string[] {
  const line = before + inline(value) + after;
  if (typeof value !== 'object' || value instanceof Code) return [line];
  if (!mustBreak && line.length + INDENT.length <= LINE_WIDTH) return [line];

  const [open, close] = Array.isArray(value) ? ['[', ']'] : ['{', '}'];
  const parts = partsOf(value).flatMap(([key, part]) =>
    layOut(INDENT + key, part, ',', mustBreak && key === 'fields: ').map((text, index) =>
      index === 0 ? text : INDENT + text,
    ),
  );
  return [before + open, ...parts, close + after];
}

function inline(value: Value): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value !== 'object') return String(value);
  if (value instanceof Code) return value.text;
  const parts = partsOf(value).map(([key, part]) => key + inline(part));
  return Array.isArray(value) ? `[${parts.join(', ')}]` : `{ ${parts.join(', ')} }`;
}

function partsOf(value: Value[] | Options): [key: string, part: Value][] {
  if (Array.isArray(value)) return value.map((part) => ['', part]);
  return Object.entries(value).flatMap(([key, part]): [string, Value][] =>
    part === undefined ? [] : [[`${key}: `, part]],
  );
}

/** Writes calls to one package's decorators, and the import of those that were used. */
export class Decorators {
  private readonly used = new Set<string>();

  constructor(private readonly from: string) {}

  call(name: string, argument?: Value, lastArgument?: Value): string[] {
    this.used.add(name);
    if (argument === undefined) return [`@${name}()`];
    if (lastArgument === undefined) return layOut(`@${name}(`, argument, ')');
    return layOut(`@${name}(${inline(argument)}, `, lastArgument, ')');
  }

  importLines(): string[] {
    const names = [...this.used].sort();
    const line = `import { ${names.join(', ')} } from '${this.from}';`;
    if (line.length <= LINE_WIDTH) return [line];
    return ['import {', ...names.map((name) => `${INDENT}${name},`), `} from '${this.from}';`];
  }
}

export function classLines(name: string, members: string[][]): string[] {
  const body = members.flatMap((lines) => ['', ...lines.map((line) => INDENT + line)]).slice(1);
  return [`export class ${name} {`, ...body, '}'];
}

export function fileText(...paragraphs: string[][]): string {
  return `${paragraphs.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}

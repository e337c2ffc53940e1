/** A group's start or end, a bar, a class, an escape or a character, and what says how often. */
const TOKEN =
  /(\((?:\?(?:P?<\w+>|[a-zU-]*:))?|\[\^?\]?(?:\\.|[^\]\\])*\]|\\[pP]\{\w+\}|\\.|.)(?:([?*+]|\{\d+(?:,\d*)?\})\??)?/gsu;
const FLAGS = /\(\?[a-zU-]+\)/g;
const ANCHOR = /^(?:[$^]|\\[AzbB])$/;
const CHARACTERS = Array.from(
  'Aa1BCDEFGHIJKLMNOPQRSTUVWXYZbcdefghijklmnopqrstuvwxyz234567890 -_./',
);

interface Group {
  text: string;
  /** Set after a bar, since only the first alternative is used. */
  isDone: boolean;
}

/**
 * A text that is likely to match, with open-ended repeats taken `extra` times more than they must.
 * It knows the everyday syntax only, so the result must be checked.
 */
export function exampleOfPattern(pattern: string, extra: number): string {
  const outer: Group[] = [];
  let group: Group = { text: '', isDone: false };
  for (const [, atom = '', repeat] of pattern.replace(FLAGS, '').matchAll(TOKEN)) {
    if (atom === '|') {
      group.isDone = true;
    } else if (atom.startsWith('(')) {
      outer.push(group);
      group = { text: '', isDone: false };
    } else {
      const text = atom === ')' ? group.text : characterFor(atom);
      if (atom === ')') group = outer.pop() ?? group;
      if (!group.isDone) group.text += text.repeat(countFor(repeat, extra));
    }
  }
  return group.text;
}

function characterFor(atom: string): string {
  if (ANCHOR.test(atom)) return '';
  if (!/^(?:[.[]|\\[a-z])/i.test(atom)) return atom.replace(/^\\/, '');
  try {
    const fits = new RegExp(atom, /\\p/i.test(atom) ? 'u' : '');
    return [...CHARACTERS, ...Array.from(atom)].find((character) => fits.test(character)) ?? '';
  } catch {
    // RE2 has some classes that JavaScript lacks.
    return '';
  }
}

function countFor(repeat: string | undefined, extra: number): number {
  if (repeat === undefined) return 1;
  if (repeat === '?') return 0;
  if (repeat === '*' || repeat === '+') return extra + Number(repeat === '+');
  const [least = '', most = least] = repeat.slice(1, -1).split(',');
  return Math.min(Number(least) + extra, most === '' ? Infinity : Number(most));
}

import { COST } from '../common/scores.js';
import { isExactly, type Meaning } from './meanings.js';

const NAME_PARTS = ['first', 'middle', 'last'];

/** Completes the names that only say `First`, `Last` or `Name`. */
export function settleBareNames(names: Meaning[][]): Meaning[][] {
  return withMissingPart(names.map(withImpliedName));
}

/** `Last` alone is a last name, though `Last Contact` is none. */
function withImpliedName(meanings: Meaning[]): Meaning[] {
  const part = NAME_PARTS.find((each) => meanings.some((meaning) => isExactly(meaning, each)));
  return part ? [...meanings, { concepts: [part, 'name'], cost: COST.secondary }] : meanings;
}

/**
 * Beside `Prénom`, `Nom` is the last name, and beside `Apellidos`, `Nombre` is the first. In
 * English, a `Name` beside either is as likely the whole name.
 */
function withMissingPart(names: Meaning[][]): Meaning[][] {
  const find = (part: string): Meaning | undefined =>
    names.flat().find((meaning) => meaning.cost < COST.weak && isExactly(meaning, part, 'name'));
  const [first, last] = [find('first'), find('last')];
  const sibling = first ?? last;
  if (!sibling || (first && last)) return names;

  const concepts = [first ? 'last' : 'first', 'name'];
  return names.map((meanings) => {
    const bare = meanings.find((meaning) => meaning.cost === 0 && isExactly(meaning, 'name'));
    if (!bare) return meanings;
    if (!sibling.language) return [...meanings, { concepts, cost: COST.doubtful }];
    return [
      { concepts, cost: 0, language: sibling.language },
      { ...bare, cost: COST.doubtful },
    ];
  });
}

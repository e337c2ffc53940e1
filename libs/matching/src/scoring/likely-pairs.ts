import { t } from '#messages';
import type { FieldInfo } from '#protocol';
import type { ColumnSample } from '../common/matches.js';
import { UNSURE, type Pair, type Verdict } from '../common/scores.js';
import { createReader, wordsOf } from '../words/meanings.js';
import { settleBareNames } from '../words/person-names.js';
import { initialsOf } from '../words/spelling.js';
import {
  isKnownByValues,
  judgeValues,
  judgeWords,
  type ReadColumn,
  type ReadField,
} from './judge-pair.js';
import { ValueProfile } from './shapes.js';
import { findSubject, withSubjectAsName } from './subject.js';
import { KIN } from './swaps.js';
import { createChoiceTest, expectationOf } from './value-evidence.js';

/** Two letters are the initials of too many names. */
const FEWEST_INITIALS = 3;

/** The pairs that words and values suggest, for the columns that are not yet `decided`. */
export function likelyPairs(
  samples: readonly ColumnSample[],
  fields: readonly FieldInfo[],
  subjectName: string,
  decided: ReadonlySet<number>,
): Pair[] {
  const headerWords = samples.map(({ header }) => wordsOf(header));
  const fieldWords = fields.map(namesOf);
  const headerMeanings = settleBareNames(
    headerWords.map(createReader(headerWords, fieldWords.flat())),
  );
  const targets = readFields(fields, fieldWords, headerWords);
  const subject = findSubject(
    subjectName,
    fields,
    targets.map(({ meanings }) => meanings),
    headerMeanings,
  );
  const byConcept = indexByConcept(targets);
  const telling = new Set(targets.filter((each) => isKnownByValues(each, subject)));
  const ownWords = fieldWords.map(([words = []]) => words);
  const fieldInitials = ownWords.map(spellOut);

  const likely = samples.flatMap(({ header, cells }, position) => {
    if (decided.has(position)) return [];
    const meanings = withSubjectAsName(headerMeanings[position] ?? [], subject);
    const column: ReadColumn = { header, meanings, values: new ValueProfile(cells) };
    const concepts = new Set(meanings.flatMap((meaning) => meaning.concepts));
    const related = new Set([...concepts].flatMap((concept) => byConcept.get(concept) ?? []));
    const initials = spellOut(headerWords[position] ?? []);

    const pairs: Pair[] = [];
    targets.forEach((target, field) => {
      const byWords = related.has(target) ? judgeWords(column, target, subject) : undefined;
      const byValues = telling.has(target) ? judgeValues(column, target) : undefined;
      const verdict = better(byWords, byValues) ?? judgeInitials(initials, fieldInitials[field]);
      if (verdict) pairs.push({ ...verdict, column: position, field });
    });
    return pairs;
  });
  return withRivalPeriodsUnsure(likely);
}

/** Of `Monthly Rent` and `Annual Rent`, neither is the `rent`, however much better it is spelt. */
function withRivalPeriodsUnsure(pairs: readonly Pair[]): Pair[] {
  const claimed = pairs.filter(({ addsPeriod }) => addsPeriod).map(({ field }) => field);
  return pairs.map((pair) => {
    const hasRival =
      pair.addsPeriod && claimed.indexOf(pair.field) < claimed.lastIndexOf(pair.field);
    return hasRival ? { ...pair, score: Math.min(pair.score, UNSURE) } : pair;
  });
}

/** The words of each of a field's names, without repeats. */
function namesOf({ name, label, aliases }: FieldInfo): string[][] {
  const names = [name, label, ...aliases].map(wordsOf);
  return [...new Map(names.map((words) => [words.join(), words])).values()];
}

function readFields(
  fields: readonly FieldInfo[],
  fieldWords: string[][][],
  headerWords: string[][],
): ReadField[] {
  const read = createReader(fieldWords.flat(), headerWords);
  const allMeanings = settleBareNames(fieldWords.map((names) => names.flatMap(read)));
  const references = new Set(fields.map(({ alternativeTo }) => alternativeTo));
  return fields.map((field, position) => {
    const meanings = allMeanings[position] ?? [];
    return {
      field,
      meanings,
      isReference: references.has(field.name),
      expected: expectationOf(field, meanings[0]),
      holdsChoices: createChoiceTest(field),
    };
  });
}

function indexByConcept(targets: readonly ReadField[]): Map<string, ReadField[]> {
  const index = new Map<string, ReadField[]>();
  for (const target of targets) {
    const concepts = target.meanings
      .flatMap((meaning) => meaning.concepts)
      .flatMap((concept) => [...(KIN.find((kin) => kin.has(concept)) ?? [concept])]);
    for (const concept of new Set(concepts)) {
      const listed = index.get(concept) ?? [];
      listed.push(target);
      index.set(concept, listed);
    }
  }
  return index;
}

function better(a: Verdict | undefined, b: Verdict | undefined): Verdict | undefined {
  return a && b ? (b.score > a.score ? b : a) : (a ?? b);
}

interface Spelt {
  whole: string;
  initials?: string;
}

function spellOut(words: readonly string[]): Spelt {
  const initials = words.length >= FEWEST_INITIALS ? initialsOf(words) : undefined;
  return { whole: words.join(''), initials };
}

function judgeInitials(header: Spelt, field: Spelt | undefined): Verdict | undefined {
  if (!field || (header.whole !== field.initials && field.whole !== header.initials)) return;
  return { score: UNSURE, reason: t('match.initials') };
}

import { render, t } from '#messages';
import type { FieldInfo } from '#protocol';
import { OFFERED, SUPPORT, SURE, UNSURE, type Verdict } from '../common/scores.js';
import { BROAD_NAMES, IDENTIFIERS, MEASURES, MONEY, VAGUE } from '../lexicon/roles.js';
import { isNumber, type Meaning } from '../words/meanings.js';
import { compareMeanings, isPeriod, type Comparison } from './compare-meanings.js';
import { neutralCost, type Setting } from './qualifiers.js';
import { reasonFor } from './reasons.js';
import { ValueProfile } from './shapes.js';
import type { Subject } from './subject.js';
import { expectationOf, objectionTo, type Expectation, type Objection } from './value-evidence.js';

export interface ReadColumn {
  header: string;
  meanings: Meaning[];
  values: ValueProfile;
}

export interface ReadField {
  field: FieldInfo;
  /** Those of its name come first, then those of its label and aliases. */
  meanings: Meaning[];
  isReference: boolean;
  expected?: Expectation;
  holdsChoices?: (values: ValueProfile) => boolean;
}

/** The meanings of a header and of a field that are nearest each other. */
type Nearest = Comparison & { header: Meaning; name: Meaning };

/** Weighs the words of a header and a field's names, and then the column's values. */
export function judgeWords(
  column: ReadColumn,
  target: ReadField,
  subject: Subject,
): Verdict | undefined {
  const { field, isReference } = target;
  const { values } = column;
  const setting = { subject, field, values, isReference };
  let best: Nearest | undefined;
  for (const header of column.meanings) {
    for (const name of target.meanings) {
      const comparison = compareMeanings(header, name, setting);
      if (comparison && comparison.score > (best?.score ?? 0))
        best = { ...comparison, header, name };
    }
  }
  if (!best || best.score < OFFERED) return undefined;

  const reason = reasonFor(column.header, field, best);
  // A `title` that is matched as a job title must hold job titles.
  const expected = best.name.cost > 0 ? expectationOf(field, best.name) : target.expected;
  const addsPeriod = best.added.some(isPeriod);
  const objection =
    objectionTo(values, field, expected) ??
    doubtAboutKey(best.header, setting) ??
    doubtAboutMeasure(best.name, values) ??
    doubtAboutSense(best.name, target, subject) ??
    (addsPeriod ? doubtAboutPeriod(best.header, column, target) : undefined);
  if (objection !== undefined)
    return best.score < UNSURE
      ? undefined
      : {
          score: UNSURE,
          reason: render({ key: objection.key, params: { reason, ...objection.params } }),
          addsPeriod,
        };

  const support = supportOf(values, target);
  if (support === undefined || best.score >= SURE) return { score: best.score, reason, addsPeriod };
  return {
    score: best.score + SUPPORT,
    reason: t('match.supported', { reason, kind: support }),
    addsPeriod,
  };
}

/** Another system's ids, or the rows' numbers, would collide with the table's own keys. */
function doubtAboutKey({ concepts }: Meaning, { field, values }: Setting): Objection | undefined {
  const isGenerated = field.type.kind === 'integer' && !field.required && !field.relation;
  const isKeyName = /^(?:id|pk)$/i.test(field.name) || (field.unique && /id$/i.test(field.name));
  if (isGenerated && isKeyName) return { key: 'match.butNumbered' };
  const isBare = concepts.every((concept) => IDENTIFIERS.has(concept));
  const mayCount = values.texts.length > 0 ? values.mayCountRows() : concepts.includes('number');
  return isBare && mayCount ? { key: 'match.butCounts' } : undefined;
}

/** A `Peso` of `$12.50` is no weight. */
function doubtAboutMeasure({ concepts }: Meaning, values: ValueProfile): Objection | undefined {
  const isMeasure = concepts.some((concept) => MEASURES.has(concept));
  const isMoney = isMeasure && !concepts.some((each) => MONEY.has(each)) && values.are('money');
  return isMoney ? { key: 'match.butMoney' } : undefined;
}

/** A field's other senses are those with a cost. */
function doubtAboutSense(
  name: Meaning,
  { meanings }: ReadField,
  subject: Subject,
): Objection | undefined {
  const subjects = BROAD_NAMES.get(meanings[0]?.concepts.join() ?? '');
  if (!subjects || name.cost === 0) return undefined;
  return subjects.some((each) => subject.concepts.has(each))
    ? undefined
    : { key: 'match.butBroad' };
}

function doubtAboutPeriod(
  { concepts }: Meaning,
  column: ReadColumn,
  target: ReadField,
): Objection | undefined {
  const hasPeriod = (meaning?: Meaning): boolean => meaning?.concepts.some(isPeriod) ?? false;
  // Its label or an alias says so, though its name does not.
  if (target.meanings.some(hasPeriod)) return { key: 'match.butOtherPeriod' };
  // `Jaarhuur` is an annual rent, but `Huurjaar` is a year.
  const isPlain = hasPeriod(column.meanings[0]) || isPeriod(concepts[0] ?? '');
  return isPlain ? undefined : { key: 'match.butBroad' };
}

function supportOf(values: ValueProfile, target: ReadField): string | undefined {
  const { expected, holdsChoices } = target;
  if (holdsChoices?.(values)) return t('valueKind.choices');
  return expected?.sign && values.are(expected.sign) ? expected.what : undefined;
}

/** Whether values alone can point to the field. Any column of emails is no `manager_email`. */
export function isKnownByValues(target: ReadField, subject: Subject): boolean {
  const { field, expected, holdsChoices, isReference } = target;
  if (holdsChoices) return true;
  if (!expected?.isTelling) return false;
  const concepts = target.meanings[0]?.concepts ?? [];
  const setting = { subject, field, isReference, values: new ValueProfile([]) };
  const essential = concepts.filter(
    (concept) => neutralCost(concept, concepts, 'header', setting) === undefined,
  );
  return essential.length <= 1;
}

/** Values alone decide only where the header says nothing. */
export function judgeValues(
  { meanings, values }: ReadColumn,
  target: ReadField,
): Verdict | undefined {
  const support = supportOf(values, target);
  if (support === undefined) return undefined;
  const isVague = (meanings[0]?.concepts ?? []).every(
    (concept) => VAGUE.has(concept) || isNumber(concept) || /^[a-z]$/.test(concept),
  );
  return {
    score: isVague ? SURE : OFFERED + SUPPORT,
    reason: t('match.byValues', { kind: support }),
  };
}

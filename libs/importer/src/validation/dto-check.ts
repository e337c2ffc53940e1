import { msg } from '#messages';
import { messageOf, type Problem, problemOf } from '#protocol';
import {
  conventionsOf,
  findParsingLoss,
  isRejection,
  reject,
  type Rejection,
  REQUIRED,
} from '#values';
import type { Class } from '../common/define-importer.js';
import type { WritePath } from '../database/inserter.js';
import type { DtoRow } from '../importers/dto/dto-row.js';
import {
  createFromProperty,
  createToProperty,
  type FromProperty,
  type ToProperty,
} from '../importers/dto/property-values.js';
import { RuleSet, type Violation } from '../importers/dto/rule-set.js';
import type { CheckedRow } from './checked-row.js';
import { type BoundField, concerns, fieldProblem, givenText } from './row-problems.js';

interface Property extends BoundField {
  toProperty: ToProperty;
  fromProperty?: FromProperty;
  /** Whether the cast cell is already what the column should get. */
  passesThrough: boolean;
  /** Whether the DTO may make another value of the cell, by a transform or a setter. */
  isRewritten: boolean;
}

/** class-validator's own wording, where it would puzzle someone who is not a programmer. */
const PLAINER_COMPLAINTS = new Map([
  ['isEmail', reject('rule_failed', 'value.notEmail')],
  ['isUrl', reject('rule_failed', 'value.notUrl')],
  ['isInt', reject('rule_failed', 'value.notWhole')],
  ['matches', reject('rule_failed', 'value.wrongFormat')],
]);

/** Takes a row's cast values through an importer's own DTO: its rules, then its conversions. */
export class DtoCheck {
  private readonly rules: RuleSet;
  private readonly properties: Property[];
  private readonly hasTransforms: boolean;

  constructor(
    private readonly dto: Class<DtoRow>,
    fields: readonly BoundField[],
    /** Whether rows may update stored ones, whose other values the DTO can't see. */
    private readonly isPartial: boolean,
    /** Properties that the scope fills. Their rules are not held against a row. */
    private readonly scoped: DtoRow,
  ) {
    this.rules = new RuleSet(dto);
    this.hasTransforms = fields.some(({ field }) => field.property?.transform);
    this.properties = fields.map((bound) => {
      const { type, column, lookup, property } = bound.field;
      const storedType = (lookup?.by ?? column)?.type;
      const isRewritten = property?.transform !== undefined || hasAccessors(dto, bound.field.name);
      return {
        ...bound,
        toProperty: createToProperty(property?.type ?? 'string', type),
        fromProperty:
          storedType && createFromProperty(storedType, conventionsOf(bound.source)?.round),
        passesThrough:
          !property?.convert && !isRewritten && property?.type !== 'list' && type === storedType,
        isRewritten,
      };
    });
  }

  /** Whether a row can be validated again without running the importer's own validators twice. */
  get isRepeatable(): boolean {
    return this.rules.areAllBuiltIn && !this.properties.some(({ isRewritten }) => isRewritten);
  }

  createRow(checked: CheckedRow): DtoRow {
    const { values, problems } = checked;
    const row = new this.dto();
    for (const name in this.scoped) row[name] = this.scoped[name];
    this.properties.forEach((property, index) => {
      const text = values[index] ?? null;
      if (text === null) return;
      const result = property.toProperty(text);
      if ('value' in result) row[property.field.name] = result.value;
      else problems.push(fieldProblem(property, result));
    });
    if (this.hasTransforms) this.transform(row, checked);
    return row;
  }

  /** Gives a promise only when there is something to wait for, which for most rows there isn't. */
  validate(row: DtoRow, problems: Problem[], path: WritePath): Promise<void> | undefined {
    try {
      if (this.isPartial) this.report(this.rules.findUnexcused(row), row, problems);
      if (path === 'fast' && this.rules.isSurelyValid(row)) return undefined;
      return this.rules.findViolations(row).then((found) => this.report(found, row, problems));
    } catch (error) {
      // After an earlier problem, the rule most likely tripped over the value that is missing.
      if (problems.length > 0) return undefined;
      problems.push(problemOf('rule_failed', msg('row.ruleThrew', { words: messageOf(error) })));
      return undefined;
    }
  }

  /** Replaces each field's value by what its column should get. */
  convert(row: DtoRow, checked: CheckedRow): void {
    const { values, problems } = checked;
    this.properties.forEach((property, index) => {
      const { field, fromProperty, passesThrough, isRewritten } = property;
      const value = row[field.name] ?? null;
      const text = values[index] ?? null;
      if (isRewritten && value === null) values[index] = null;
      if (!fromProperty || value === null || (passesThrough && text !== null)) return;

      if (text === null) (checked.defaulted ??= []).push(index);

      let result: ReturnType<FromProperty>;
      try {
        result = toColumn(property, fromProperty, { text, value, row });
      } catch (error) {
        result = notConverted(error);
      }
      if (isRejection(result)) problems.push(fieldProblem(property, result));
      else values[index] = result;
    });
  }

  /** A blank cell is not transformed, just as a property that a request lacks. */
  private transform(row: DtoRow, { source, values, problems }: CheckedRow): void {
    const plain = Object.fromEntries(Object.entries(row));
    this.properties.forEach((property, index) => {
      const { name, property: { transform } = {} } = property.field;
      const canonical = values[index] ?? null;
      if (!transform || canonical === null || concerns(problems, property)) return;
      const value = row[name];
      const text = value instanceof Date ? value.toISOString() : canonical;
      try {
        row[name] = transform(value, { plain, text, cell: givenText(property, source).trim() });
      } catch (error) {
        problems.push(fieldProblem(property, notConverted(error)));
      }
    });
  }

  private report(violations: Violation[], row: DtoRow, problems: Problem[]): void {
    for (const violation of violations) {
      if (Object.hasOwn(this.scoped, violation.property)) continue;
      const bound = this.properties.find(({ field }) => field.name === violation.property);
      if (bound && concerns(problems, bound)) continue;
      const { rule, message } = violation;
      const isBlank = row[violation.property] === undefined;
      problems.push(
        bound ? describe(violation, bound, isBlank) : { code: 'rule_failed', message, rule },
      );
    }
  }
}

function hasAccessors(dto: Class<DtoRow>, name: string): boolean {
  return name in dto.prototype && !(name in Object.prototype);
}

function notConverted(error: unknown): Rejection {
  return reject('conversion_failed', 'value.notConverted', { words: messageOf(error) });
}

function toColumn(
  { field, source, isRewritten }: Property,
  fromProperty: FromProperty,
  { text, value, row }: { text: string | null; value: unknown; row: DtoRow },
): ReturnType<FromProperty> {
  const { type, convert } = field.property ?? {};
  // Parsed JSON may lack digits and keys that its text has.
  const json = type === 'json' ? text : null;
  if (!convert && !isRewritten) return fromProperty(json ?? value);
  const loss = json === null ? undefined : findParsingLoss(json, conventionsOf(source));
  if (loss) return loss;

  const converted = convert ? convert(value, row) : value;
  // Unlike null, it is most likely a case that the conversion has forgotten.
  const isForgotten = converted === undefined && text !== null;
  return isForgotten
    ? reject('conversion_failed', 'value.convertedToNothing')
    : fromProperty(converted);
}

function describe(violation: Violation, bound: BoundField, isBlank: boolean): Problem {
  const { property, rule, message, isCustom } = violation;
  const code = isBlank ? 'required' : 'rule_failed';
  // class-validator's sentences, and many of a DTO's own, begin with the property, which the label replaces.
  const rest = message.startsWith(`${property} `)
    ? message.slice(property.length + 1).replace(/\.$/, '')
    : undefined;
  const own = rest === undefined ? undefined : reject(code, 'value.ownWords', { rest });
  const unexcused = violation.isUnexcused ? reject(code, 'value.failsRule', { rule }) : undefined;
  const plainer = isBlank ? REQUIRED : (PLAINER_COMPLAINTS.get(rule) ?? unexcused);
  const rejection = isCustom ? own : (plainer ?? own);
  const problem = {
    ...fieldProblem(bound, rejection ?? reject(code, 'value.invalid')),
    rule,
  };
  return !rejection && message !== '' ? { ...problem, message, i18n: undefined } : problem;
}

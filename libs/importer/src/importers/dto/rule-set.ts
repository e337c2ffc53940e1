import { validate, type ValidationError } from 'class-validator';
import type { Class } from '../../common/define-importer.js';
import type { DtoRow } from './dto-row.js';
import {
  hasBuiltInName,
  readRules,
  type Condition,
  type PropertyRules,
  type Rule,
} from './dto-rules.js';

export interface Violation {
  property: string;
  rule: string;
  message: string;
  /** Whether the DTO's author wrote the message. */
  isCustom: boolean;
  /** Set if class-validator would have let it pass, and so has no words for it. */
  isUnexcused?: boolean;
}

/**
 * A DTO's class-validator rules, looked up once instead of for every row. The short cut only ever
 * says "valid": any other row goes to `validate`, which has the last word and writes the messages.
 */
export class RuleSet {
  private static readonly cache = new WeakMap<Class<DtoRow>, RuleSet>();
  private readonly byProperty: PropertyRules[];
  private readonly targetName: string;
  private readonly conditional: PropertyRules[];
  private hasShortCut: boolean;

  /** Each keeps the validators that it first got from class-validator's container. */
  constructor(dto: Class<DtoRow>) {
    this.targetName = dto.name;
    this.byProperty = readRules(dto);
    this.conditional = this.byProperty.filter(({ isConditional }) => isConditional);
    this.hasShortCut = this.byProperty.every(({ isPlain }) => isPlain);
  }

  /** A shared one, for questions about the rules. */
  static of(dto: Class<DtoRow>): RuleSet {
    const rules = RuleSet.cache.get(dto) ?? new RuleSet(dto);
    RuleSet.cache.set(dto, rules);
    return rules;
  }

  get properties(): string[] {
    return this.byProperty.map(({ property }) => property);
  }

  get areAllBuiltIn(): boolean {
    return this.byProperty.every(
      ({ isPlain, isConditional, rules }) =>
        isPlain &&
        !isConditional &&
        rules.every(({ name, metadata }) => hasBuiltInName(name) && !metadata.validateIf),
    );
  }

  namesFor(property: string): string[] {
    return this.rulesFor(property).map((rule) => rule.name);
  }

  /** The rules that bind every value of the property, whatever the rest of the row holds. */
  unconditionalFor(property: string): Rule[] {
    if (this.conditional.some((each) => each.property === property)) return [];
    return this.rulesFor(property).filter(({ metadata }) => !metadata.validateIf && !metadata.each);
  }

  /** Whether the property fails when left blank, whatever the rest of the row holds. */
  rejectsBlank(blankRow: DtoRow, property: string): boolean {
    const own = this.byProperty.find((each) => each.property === property);
    if (!own || own.conditions.length > 0) return false;
    // A DTO's own validators may look at other properties, or at a database.
    const builtIn = own.rules.filter(
      ({ name, metadata }) => hasBuiltInName(name) && !metadata.validateIf,
    );
    return builtIn.some((rule) => !this.holds(rule, blankRow, undefined));
  }

  isSurelyValid(row: DtoRow): boolean {
    if (!this.hasShortCut) return false;
    for (const { property, conditions, rules } of this.byProperty) {
      const value = row[property];
      if (!allHold(conditions, row, value)) continue;
      for (const rule of rules) {
        if (!this.holds(rule, row, value)) return false;
      }
    }
    return true;
  }

  /**
   * For a row that is only part of a stored one. A condition that looks at a missing property can't
   * excuse a value, so this gives the rules that such values break.
   */
  findUnexcused(row: DtoRow): Violation[] {
    return this.conditional.flatMap(({ property, conditions, rules }) => {
      const value = row[property];
      if (value === undefined || !isExcusedByGap(conditions, row, value)) return [];
      const broken = rules.findLast((rule) => !rule.isAsync && !this.holds(rule, row, value));
      return broken
        ? {
            property,
            rule: broken.name,
            message: `${property} does not pass the rule "${broken.name}"`,
            isCustom: false,
            isUnexcused: true,
          }
        : [];
    });
  }

  /** Throws at once if a rule does, and rejects if an async rule does. */
  findViolations(row: DtoRow): Promise<Violation[]> {
    const validation = validate(row, { forbidUnknownValues: false });
    return validation.then((errors) => errors.flatMap((error) => this.violationsOf(error)));
  }

  private holds({ metadata, validator, surelyHolds }: Rule, row: DtoRow, value: unknown): boolean {
    if (surelyHolds?.(value)) return true;
    if (metadata.validateIf && !metadata.validateIf(row, value)) return true;
    const result: unknown = validator.validate(value, {
      targetName: this.targetName,
      property: metadata.propertyName,
      object: row,
      value,
      constraints: metadata.constraints,
    });
    if (typeof result !== 'object' || result === null) return Boolean(result);

    // It is async without saying so. `validate` will call it again, and wait.
    this.hasShortCut = false;
    Promise.resolve(result).catch(() => undefined);
    return false;
  }

  private violationsOf(error: ValidationError, property: string = error.property): Violation[] {
    const rules = this.rulesFor(property);
    const own = Object.entries(error.constraints ?? {}).map(([rule, message]) => {
      const isCustom = rules.some((each) => each.name === rule && each.metadata.message);
      return { property, rule, message, isCustom };
    });
    const nested = (error.children ?? []).flatMap((child) => this.violationsOf(child, property));
    // Decorators apply from the bottom up, and people expect the first that they wrote.
    return [...own.reverse(), ...nested];
  }

  private rulesFor(property: string): Rule[] {
    return this.byProperty.find((each) => each.property === property)?.rules ?? [];
  }
}

function isExcusedByGap(conditions: Condition[], row: DtoRow, value: unknown): boolean {
  const read: unknown[] = [];
  const watched = new Proxy(row, {
    get(target, name) {
      read.push(Reflect.get(target, name));
      return read.at(-1);
    },
  });
  return !allHold(conditions, watched, value) && read.includes(undefined);
}

function allHold(conditions: Condition[], row: DtoRow, value: unknown): boolean {
  for (const condition of conditions) {
    if (!condition(row, value)) return false;
  }
  return true;
}

import { IsDefined, IsOptional, ValidateBy } from 'class-validator';
import type { FieldRule, ValueType } from '#protocol';
import { limitsOfRules } from '#rules';
import { limitsOf, REQUIRED, type Limit, type Rejection } from '#values';
import type { Class } from '../common/define-importer.js';
import type { DtoRow } from '../importers/dto/dto-row.js';
import { RuleSet } from '../importers/dto/rule-set.js';

export interface ColumnDemands {
  isRequired: boolean;
  type?: ValueType;
  rules?: FieldRule[];
}

/** With a limit's position among its column's, it names the limit's rule. */
const LIMIT_RULE = 'limit';

interface Demands {
  isRequired: boolean;
  limits: Limit[];
}

/** class-validator never forgets a class, so each shape of table gets one only once. */
const dtosByShape = new Map<string, Class<DtoRow>>();

/** What a table's columns and settings demand, as the rules of a class-validator DTO made for the purpose. */
export class ColumnRules {
  private readonly dto: Class<DtoRow>;
  private readonly rules: RuleSet;
  private readonly properties: string[];
  private readonly demands: Demands[];

  constructor(columns: readonly ColumnDemands[]) {
    const shape = JSON.stringify(columns);
    this.demands = columns.map(({ isRequired, type, rules = [] }) => ({
      isRequired,
      limits: type ? [...limitsOfRules(rules, type), ...limitsOf(type)] : [],
    }));
    this.dto = dtosByShape.get(shape) ?? createDto(this.demands);
    dtosByShape.set(shape, this.dto);
    this.rules = RuleSet.of(this.dto);
    this.properties = columns.map((_, index) => propertyFor(index));
  }

  /** Calls the rules' own tests directly, which spares most rows an object of their own. */
  accepts(values: readonly (string | null)[]): boolean {
    return this.demands.every(({ isRequired, limits }, index) => {
      const value = values[index] ?? null;
      return value === null ? !isRequired : limits.every((limit) => limit.holds(value));
    });
  }

  /** Gives the first objection to each value, by the position of its column. */
  async findRejections(values: readonly (string | null)[]): Promise<Map<number, Rejection>> {
    const rejections = new Map<number, Rejection>();
    for (const { property, rule } of await this.rules.findViolations(this.toRow(values))) {
      const index = this.properties.indexOf(property);
      if (rejections.has(index)) continue;
      rejections.set(
        index,
        this.demands[index]?.limits[Number(rule.replace(LIMIT_RULE, ''))] ?? REQUIRED,
      );
    }
    return rejections;
  }

  private toRow(values: readonly (string | null)[]): DtoRow {
    const row = new this.dto();
    this.properties.forEach((property, index) => (row[property] = values[index]));
    return row;
  }
}

/** Columns' own names could be anything, `constructor` included. */
function propertyFor(index: number): string {
  return `column${index}`;
}

function createDto(columns: readonly Demands[]): Class<DtoRow> {
  class TableRow {
    [property: string]: unknown;
  }
  columns.forEach((column, index) => {
    for (const decorate of decoratorsFor(column)) decorate(TableRow.prototype, propertyFor(index));
  });
  return TableRow;
}

function decoratorsFor({ isRequired, limits }: Demands): PropertyDecorator[] {
  const presence = isRequired ? IsDefined() : IsOptional();
  const rules = limits.map(({ holds }, index) => {
    const validate = (value: string | null): boolean => value === null || holds(value);
    return ValidateBy({ name: `${LIMIT_RULE}${index}`, validator: { validate } });
  });
  return [presence, ...rules];
}

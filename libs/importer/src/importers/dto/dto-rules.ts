// Reads a DTO's rules out of class-validator's metadata.
import * as classValidator from 'class-validator';
import {
  getMetadataStorage,
  ValidationTypes,
  type ValidatorConstraintInterface,
} from 'class-validator';
import { isPlainEmail } from '#rules';
import type { Class } from '../../common/define-importer.js';
import type { DtoRow } from './dto-row.js';

type Metadata = ReturnType<
  ReturnType<typeof getMetadataStorage>['getTargetValidationMetadatas']
>[number];
export type Condition = (row: DtoRow, value: unknown) => boolean;

export interface Rule {
  name: string;
  metadata: Metadata;
  readonly validator: ValidatorConstraintInterface;
  isAsync: boolean;
  /** A quicker test that passes most of the values which the validator would. */
  surelyHolds?: (value: unknown) => boolean;
}

export interface PropertyRules {
  property: string;
  conditions: Condition[];
  rules: Rule[];
  /** Whether it has a condition other than `@IsOptional()`. */
  isConditional: boolean;
  /** Whether calling each validator once is all there is to checking it. */
  isPlain: boolean;
}

const PLAIN_TYPES = [
  ValidationTypes.CUSTOM_VALIDATION,
  ValidationTypes.IS_DEFINED,
  ValidationTypes.CONDITIONAL_VALIDATION,
  ValidationTypes.WHITELIST,
];

/** The end of each default message, which tells a built-in rule from another that took its name. */
const BUILT_IN_MESSAGES = new Map([
  ['isEmail', 'must be an email'],
  ['isUrl', 'must be a URL address'],
  ['isIn', 'following values: $constraint1'],
  ['min', 'not be less than $constraint1'],
  ['max', 'not be greater than $constraint1'],
  ['minLength', 'longer than or equal to $constraint1 characters'],
  ['maxLength', 'shorter than or equal to $constraint1 characters'],
  ['isLength', 'shorter than or equal to $constraint2 characters'],
]);

export function readRules(dto: Class<DtoRow>): PropertyRules[] {
  const storage = getMetadataStorage();
  const all = storage.getTargetValidationMetadatas(dto, '', false, false);
  return Object.entries(storage.groupByPropertyName(all)).map(([property, own]) => {
    const conditions = own.filter(isCondition);
    const rules = own.filter((each) => !isCondition(each)).flatMap(rulesOf);
    return {
      property,
      conditions: conditions.map((each) => each.constraints[0] as Condition),
      rules,
      isConditional: conditions.some(({ name }) => name !== classValidator.IS_OPTIONAL),
      isPlain:
        own.every((each) => PLAIN_TYPES.includes(each.type) && !each.each) &&
        rules.every((rule) => !rule.isAsync),
    };
  });
}

/** class-validator exports each of its rules as a function under the rule's name. */
export function hasBuiltInName(name: string): boolean {
  return name === 'isLength' || name in classValidator;
}

/** The arguments of one of the built-in rules that Rowgate knows by heart, or nothing for any other. */
export function builtInArguments(rule: Rule): unknown[] | undefined {
  const { name, metadata } = rule;
  const ending = BUILT_IN_MESSAGES.get(name);
  if (ending === undefined || !Array.isArray(metadata.constraints)) return undefined;
  try {
    const message = rule.validator.defaultMessage?.({
      value: '',
      constraints: [],
      targetName: '',
      object: {},
      property: '',
    });
    return message?.endsWith(ending) ? metadata.constraints : undefined;
  } catch {
    // No built-in message needs more than it was given.
    return undefined;
  }
}

export function hasNoOptions([options]: readonly unknown[]): boolean {
  return Object.keys(options ?? {}).length === 0;
}

function isCondition({ type }: Metadata): boolean {
  return type === ValidationTypes.CONDITIONAL_VALIDATION;
}

function rulesOf(metadata: Metadata): Rule[] {
  const constraints = getMetadataStorage().getTargetValidatorConstraints(metadata.constraintCls);
  return constraints.map((constraint) => {
    let instance: ValidatorConstraintInterface | undefined;
    const rule: Rule = {
      name: constraint.name || metadata.type,
      metadata,
      isAsync: constraint.async,
      // Not at once: a host hands class-validator its container only after its modules have been made.
      get validator() {
        return (instance ??= constraint.instance);
      },
    };
    const given = constraint.name === classValidator.IS_EMAIL ? builtInArguments(rule) : undefined;
    if (given && hasNoOptions(given)) rule.surelyHolds = isPlainEmail;
    return rule;
  });
}

export interface TextType {
  kind: 'text';
  /** In code points, as a VARCHAR counts. */
  maxCharacters?: number;
  /** In UTF-8, as a TEXT column counts. */
  maxBytes?: number;
  /** Set where the database would store text that looks like a number as that number. */
  coercesNumbers?: boolean;
  /** Set where the application reads it as a list, with commas between the items. */
  isList?: boolean;
}

export interface IntegerType {
  kind: 'integer';
  /** Bounds are text because a BIGINT's do not fit a number. */
  min?: string;
  max?: string;
}

export interface DecimalType {
  kind: 'decimal';
  precision?: number;
  scale?: number;
  unsigned?: boolean;
  /** Set where the database keeps decimals in a binary float, which holds only so many digits. */
  floatBits?: 32 | 64;
}

export interface FloatType {
  kind: 'float';
  bits: 32 | 64;
  unsigned?: boolean;
}

export interface DateTimeType {
  kind: 'datetime';
  fractionDigits: number;
  /** True for a column that holds a point in time, such as TIMESTAMP, rather than a clock reading. */
  instant?: boolean;
}

export interface TimeType {
  kind: 'time';
  fractionDigits: number;
}

export interface ChoiceType {
  kind: 'choice';
  options: string[];
  /** Set if a cell may list several, with commas between them, as for a SET. */
  multiple?: boolean;
}

/** What a field or a column holds. */
export interface JsonType {
  kind: 'json';
  /** The column keeps what the text means, with numbers in 64 bits, and not the text itself. */
  parsed?: boolean;
}

export type ValueType =
  | TextType
  | IntegerType
  | DecimalType
  | FloatType
  | DateTimeType
  | TimeType
  | ChoiceType
  | { kind: 'date' }
  | { kind: 'boolean' }
  | JsonType
  | { kind: 'uuid' };

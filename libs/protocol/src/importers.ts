import type { ValueType } from './value-types.js';

export interface FieldInfo {
  name: string;
  label: string;
  /** Other headers that mean this field. */
  aliases: string[];
  type: ValueType;
  /** Whether a new row needs a value here. */
  required: boolean;
  unique: boolean;
  example?: string;
}

/** What a client may know of an importer. */
export interface ImporterInfo {
  name: string;
  label: string;
  description?: string;
  table: string;
  fields: FieldInfo[];
  /** Why nothing can be imported here, when that is so. */
  unusable?: string;
}

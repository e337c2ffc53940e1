import type { Mode } from './plans.js';

/** A rule that is plain data, so that a browser can apply it too. It never binds a blank. */
export type FieldRule =
  | { kind: 'email' }
  | { kind: 'url' }
  | { kind: 'phone' }
  /** The whole value must match. The syntax is RE2's, which takes linear time. */
  | { kind: 'pattern'; pattern: string }
  /** For numbers, dates and times. The bounds are allowed values, written as they are stored. */
  | { kind: 'range'; min?: string; max?: string }
  | { kind: 'length'; min?: number; max?: number }
  | { kind: 'list'; options: string[] };

export interface FieldSettings {
  name: string;
  label?: string;
  aliases?: string[];
  example?: string;
  /** It can't make a column optional that the table itself requires. */
  required?: boolean;
  rules?: FieldRule[];
  /** For a relation: lets a limited user browse the names of rows that are no tenant's own. */
  listed?: boolean;
}

/** What people have added to the importer of an existing table. */
export interface ImporterSettings {
  label?: string;
  description?: string;
  fields: FieldSettings[];
  key?: string[];
  /** Whether rows may be matched by no other key. Without it, `key` is only the default. */
  enforceKey?: boolean;
  modes?: Mode[];
}

import { createRequire } from 'node:module';
import {
  TransformationType,
  type TransformFnParams,
  type TransformOptions,
} from 'class-transformer';
import type { Class } from '../../common/define-importer.js';
import type { DtoRow } from './dto-row.js';

/** `plain` holds the whole row as it was read, and `cell` is this value's text in the file. */
export type Transform = (value: unknown, context: { plain: DtoRow; cell: string }) => unknown;

interface Metadata {
  transformFn: (parameters: TransformFnParams) => unknown;
  options?: TransformOptions;
}

interface Storage {
  findTransformMetadatas(dto: unknown, property: string, type: TransformationType): Metadata[];
}

// `plainToInstance` would also drop what `@Exclude` names, and the package exports no other way in.
const { defaultMetadataStorage: storage } = createRequire(import.meta.url)(
  'class-transformer/cjs/storage.js',
) as {
  defaultMetadataStorage: Storage;
};

/** Runs a property's `@Transform`s as `plainToInstance` does when it is given no groups. */
export function transformOf(dto: Class<DtoRow>, key: string): Transform | undefined {
  const type = TransformationType.PLAIN_TO_CLASS;
  const steps = storage
    .findTransformMetadatas(dto, key, type)
    .filter(({ options }) => !options?.groups?.length);
  if (steps.length === 0) return undefined;

  return (value, { plain, cell }) => {
    const run = (input: unknown): unknown =>
      steps.reduce(
        (current, { transformFn }) =>
          transformFn({ value: current, key, obj: plain, type, options: {} }),
        input,
      );
    if (typeof value === 'string') return run(value);
    try {
      return typeof value === 'boolean' ? runOnBoolean(run, value, cell) : run(value);
    } catch (error) {
      // It was written for text, as `value.replace(',', '.')` is.
      if (error instanceof TypeError) return run(cell);
      throw error;
    }
  };
}

/** One that was written for text, as `value === 'true'` is, would make the same of either boolean. */
function runOnBoolean(run: (input: unknown) => unknown, value: boolean, cell: string): unknown {
  const result = run(value);
  if (result !== run(!value)) return result;
  const spellings = [cell, String(value), String(Number(value))];
  return spellings.some((text) => run(text) === value) ? value : run(cell);
}

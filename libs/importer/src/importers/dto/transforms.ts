import { createRequire } from 'node:module';
import { isDeepStrictEqual } from 'node:util';
import {
  TransformationType,
  type TransformFnParams,
  type TransformOptions,
} from 'class-transformer';
import type { Class } from '../../common/define-importer.js';
import type { DtoRow } from './dto-row.js';

export type Transform = (value: unknown, context: Context) => unknown;

interface Context {
  /** The whole row, before any transform. */
  plain: DtoRow;
  /** The value as the file has it. */
  cell: string;
  /** The value as a request would spell it. */
  text: string;
}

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

type Run = (input: unknown) => unknown;

/**
 * Runs a property's `@Transform`s as `plainToInstance` does when it is given no groups. Unless the
 * field's type `isStated`, nothing says whether they were written for text or for the property's type.
 */
export function transformOf(
  dto: Class<DtoRow>,
  key: string,
  { isStated }: { isStated: boolean },
): Transform | undefined {
  const type = TransformationType.PLAIN_TO_CLASS;
  const steps = storage
    .findTransformMetadatas(dto, key, type)
    .filter(({ options }) => !options?.groups?.length);
  if (steps.length === 0) return undefined;

  return (value, { plain, cell, text }) => {
    const run: Run = (input) =>
      steps.reduce(
        (current, { transformFn }) =>
          transformFn({ value: current, key, obj: plain, type, options: {} }),
        input,
      );
    if (isStated || typeof value === 'string') return run(value);

    const typed = tryOn(run, value);
    // It was written for text, as `value.replace(',', '.')` is.
    if (!typed) return run(cell);
    if (typeof value === 'boolean')
      return typed.result === run(!value) ? runOnText(run, value, cell) : typed.result;

    // JSON is parsed before any transform sees it.
    const isParsed = typeof value === 'object' && !(value instanceof Date);
    const { result } = (isParsed ? undefined : tryOn(run, text)) ?? typed;
    const passesTextOn = typeof result === 'string' && typeof typed.result !== 'string';
    if (passesTextOn || isDeepStrictEqual(result, typed.result)) return typed.result;
    throw new Error(
      "its @Transform gives one result for text and another for a value, so the importer must set the field's `type`",
    );
  };
}

/** Gives nothing if the transform is not for that kind of input. */
function tryOn(run: Run, input: unknown): { result: unknown } | undefined {
  try {
    return { result: run(input) };
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

/** For one that can't tell booleans apart. If it only reads them from text, as `value === 'true'` does, that has been done. */
function runOnText(run: Run, value: boolean, cell: string): unknown {
  const reads = (yes: string, no: string): boolean => run(yes) === true && run(no) === false;
  return reads('true', 'false') || reads('1', '0') ? value : run(cell);
}

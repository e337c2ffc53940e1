import { isUtf8 } from 'node:buffer';
import { msg } from '#messages';
import {
  isCell,
  isRowFlag,
  KeyedError,
  RowgateError,
  type BatchRequest,
  type SendingLimits,
  type SourceRow,
} from '#protocol';
import { isTooComplex, mayBeTooHeavy } from '../../common/json-weight.js';
import { readPlainRows } from './plain-rows.js';

/** Rows come one by one, so a batch may turn out to be malformed after some have been given. */
export function* decodeBatch(request: BatchRequest, limits: SendingLimits): Generator<SourceRow> {
  const { rows, after } = request;
  if (rows.length > limits.maxBatchBytes) throw tooManyBytes(limits.maxBatchBytes);
  if (!isUtf8(rows)) throw malformed();
  // Unlike a TextDecoder, this keeps Latin text at one byte a character.
  const json = Buffer.from(rows.buffer, rows.byteOffset, rows.length).toString();
  const plain = yield* readPlainRows(json, after, limits.maxBatchRows);
  if (!plain.isWhole) yield* readAnyRows(json, request, limits).slice(plain.count);
}

/** Checked by hand, since a schema library would cost more than all the rest of a row's work. */
function readAnyRows(
  json: string,
  { rows, after }: BatchRequest,
  limits: SendingLimits,
): SourceRow[] {
  if (mayBeTooHeavy(rows.length) && isTooComplex(rows))
    throw new KeyedError('limit_exceeded', msg('batch.tooManyValues'));
  const wireRows = parse(json);
  if (!Array.isArray(wireRows) || wireRows.length === 0) throw malformed();
  if (wireRows.length > limits.maxBatchRows) {
    throw new KeyedError(
      'limit_exceeded',
      msg('batch.tooManyRows', { maxBatchRows: limits.maxBatchRows }),
    );
  }

  let previous = after;
  return wireRows.map((wireRow: unknown) => {
    if (!Array.isArray(wireRow)) throw malformed();
    const [number, cells, flag] = wireRow as unknown[];
    if (typeof number !== 'number' || !Number.isSafeInteger(number) || number <= previous)
      throw malformed();
    if (!Array.isArray(cells) || !cells.every(isCell)) throw malformed();
    if (flag !== undefined && !isRowFlag(flag)) throw malformed();
    previous = number;
    return { number, cells, flag };
  });
}

function parse(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    throw malformed();
  }
}

export function tooManyBytes(maxBatchBytes: number): RowgateError {
  return new KeyedError('limit_exceeded', msg('batch.tooManyBytes', { maxBatchBytes }));
}

function malformed(): RowgateError {
  return new RowgateError(
    'bad_request',
    'A batch must be a JSON array of [number, cells] rows, with numbers rising from `after`.',
  );
}

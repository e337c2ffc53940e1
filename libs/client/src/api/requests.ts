import { cellText, choicesOf, RowgateError, sumCounts } from '#protocol';
import { withRetries } from '../connection/with-retries.js';
import { readFailedRows } from '../downloads/read-failed-rows.js';
import { beginUndo } from '../upload/begin-undo.js';
import { followImport } from '../upload/follow-import.js';
import { connect, statusOf, untilAborted } from './session.js';
import type { FailedRow, Importer, ImportStatus, ServerOptions, Watching } from './types.js';

/** The importers that this token may import into. */
export async function listImporters(options: ServerOptions): Promise<Importer[]> {
  const connection = await connect(options, []);
  const importers = await untilAborted(connection, options.signal, () =>
    withRetries(connection).request('importers', {}),
  ).finally(() => connection.close());
  return importers
    .filter(({ unusable }) => unusable === undefined)
    .map(({ name, label, description, modes, fields }) => ({
      name,
      label,
      description,
      modes,
      fields: fields.map((field) => ({
        name: field.name,
        label: field.label,
        type: field.type.kind,
        required: field.required,
        choices: choicesOf(field),
      })),
    }));
}

/** An import's failed rows in order, fetched as they are asked for. */
export async function* failedRows(
  options: ServerOptions & { id: string },
): AsyncIterable<FailedRow> {
  const { id, signal } = options;
  const connection = await connect(options, ['id']);
  const retried = withRetries(connection);
  try {
    const { state } = await retried.request('status', { id });
    if (state.expiresAt === undefined && sumCounts(state.sheets).failed > 0)
      throw new RowgateError('import_ended', 'Its failed rows have expired.');
    for (const [index, { name: sheet }] of state.sheets.entries()) {
      for await (const page of readFailedRows(retried, id, index)) {
        for (const { number, cells, problems } of page) {
          signal?.throwIfAborted();
          const reasons = problems.map(({ code, message, field }) => ({ code, message, field }));
          yield { sheet, number, cells: cells.map(cellText), problems: reasons };
        }
      }
    }
  } finally {
    connection.close();
  }
}

/** Takes an import back, and resolves when that is done. An abort only ends the wait. */
export async function undoImport(
  options: ServerOptions & Watching & { id: string },
): Promise<ImportStatus> {
  const { id, signal, onProgress } = options;
  const connection = await connect(options, ['id', 'onProgress'], { waitsToOpen: true });
  return untilAborted(connection, signal, async () => {
    await beginUndo(connection, id);
    return statusOf(
      await followImport(connection, id, { onState: (state) => onProgress?.(statusOf(state)) }),
    );
  }).finally(() => connection.close());
}

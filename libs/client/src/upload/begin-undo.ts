import type { Connection } from '../connection/connection.js';

/** Asks for an undo exactly once. Asked again after its end, it would report having undone nothing. */
export async function beginUndo(connection: Connection, id: string): Promise<void> {
  let before: number | undefined;
  await connection.persistently(async () => {
    const { revision, undo } = (await connection.request('status', { id })).state;
    before ??= revision;
    const hasBegun = revision > before && undo !== undefined;
    if (!hasBegun) await connection.request('undo', { id });
  });
}

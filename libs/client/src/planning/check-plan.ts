import type { ImportPlan, SheetPreview } from '#protocol';
import type { Connection } from '../connection/connection.js';

export interface CheckedPlan {
  /** With each sheet after those that it refers to. */
  plan: ImportPlan;
  /** One for each of its sheets. */
  previews: SheetPreview[];
}

/** Rejects as starting the import would. */
export async function checkPlan(
  connection: Pick<Connection, 'request'>,
  plan: ImportPlan,
): Promise<CheckedPlan> {
  const { sheets, order } = await connection.request('check', { plan });
  return {
    plan: { ...plan, sheets: order.flatMap((index) => plan.sheets[index] ?? []) },
    previews: order.flatMap((index) => sheets[index] ?? []),
  };
}

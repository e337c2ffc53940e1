import type { DataSource } from 'typeorm';

const UTC = /^(?:Z|[+-]00:00)$/;

/**
 * Rowgate's times are in UTC, and a DATETIME column does not say so. Gives a warning if the
 * host's own are not, since it would then read Rowgate's as other moments.
 */
export async function findZoneWarning(dataSource: DataSource): Promise<string | undefined> {
  const { options } = dataSource;
  if (options.type !== 'mysql' && options.type !== 'mariadb') return undefined;

  const { timezone = options.timezone ?? 'local' } = (options.extra ?? {}) as { timezone?: string };
  const isDriverInUtc = timezone === 'local' ? isProcessInUtc() : UTC.test(timezone);
  // Zones that leave UTC only for their summer show in one of the two.
  const [clock] = await dataSource.query<{ shift: number | string }[]>(
    `SELECT ABS(UNIX_TIMESTAMP('2025-01-01') - 1735689600)
      + ABS(UNIX_TIMESTAMP('2025-07-01') - 1751328000) AS shift`,
  );
  const others = [
    ...(isDriverInUtc ? [] : [`the data source's \`timezone\` (${timezone})`]),
    ...(Number(clock?.shift) === 0 ? [] : ["the database's `time_zone`"]),
  ];
  if (others.length === 0) return undefined;
  return (
    `Rowgate writes times in UTC, unlike ${others.join(' and ')}. In a DATETIME column, a Date ` +
    "from onCreate and a creation or update date will be off from the app's own by that difference."
  );
}

function isProcessInUtc(): boolean {
  const year = new Date().getFullYear();
  return [0, 6].every((month) => new Date(year, month).getTimezoneOffset() === 0);
}

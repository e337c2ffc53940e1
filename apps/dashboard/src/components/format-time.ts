const times = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export function formatTime(milliseconds: number): string {
  return times.format(milliseconds);
}

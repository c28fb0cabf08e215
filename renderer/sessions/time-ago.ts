const minute = 60_000;
const hour = 60 * minute;
const day = 24 * hour;
const relative = new Intl.RelativeTimeFormat('en');

/** "5 minutes ago" within a day, and the date after that. */
export function timeAgo(time: number, now: number): string {
  const age = now - time;
  if (Math.abs(age) < minute) return 'just now';
  if (age > 0 && age < hour) return relative.format(-Math.floor(age / minute), 'minute');
  if (age > 0 && age < day) return relative.format(-Math.floor(age / hour), 'hour');
  return new Date(time).toLocaleDateString(undefined, { dateStyle: 'medium' });
}

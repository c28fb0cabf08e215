const months = 'january february march april may june july august september october november december'.split(
  ' ',
);
const weekday = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /;
const days = [
  /^(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)/,
  /^(?<month>[a-z]{3,9})\.? (?:(?<day>\d\d?)(?:st|nd|rd|th)?,? )?(?<year>\d{4})/,
  /^(?<day>\d\d?)(?:st|nd|rd|th)?[ -](?<month>[a-z]{3,9})\.?,?[ -](?<year>\d{4})/,
];
const clock =
  /^(?:,? (\d\d?)(:\d\d(?::\d\d(?:\.\d+)?)?)(?: ?([ap])m)?)? ?(?:z|utc|gmt)?([+-]\d\d:?\d\d)?(?: \(.+\))?$/;

const twoDigits = (value: number | string): string => `${value}`.padStart(2, '0');

/**
 * Rewrites 'Jan 5, 2024', '5 January 2024 9:30 pm', '2024/1/5' or a printed `Date` as ISO 8601, or gives ''.
 * Date.parse reads these in the machine's zone, and guesses at 01/05/2024.
 */
export function isoOfWritten(written: string): string {
  const text = written.toLowerCase().replace(/\s+/g, ' ').replace(weekday, '');
  const date = days.map((pattern) => pattern.exec(text)).find(Boolean);
  const time = date && clock.exec(text.slice(date[0].length));
  if (!date?.groups || !time) return '';
  const { year, month, day = '1' } = date.groups;
  const [, hour = '0', rest = ':00', half, zone = 'Z'] = time;
  if (half && Number(hour) > 12) return '';
  const monthNumber = Number(month) || months.findIndex((name) => name.startsWith(month)) + 1;
  const hours = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : hour;
  return `${year}-${twoDigits(monthNumber)}-${twoDigits(day)}T${twoDigits(hours)}${rest}${zone}`;
}

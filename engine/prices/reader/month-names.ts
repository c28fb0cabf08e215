import { fold } from './fold.ts';

const languages = 'de de-AT fr es pt it nl pl cs sk hu ro sv da nb fi tr ru uk bg el id ms ca he ar'.split(
  ' ',
);

/** Folded names. A month is 1 to 12, or NaN where two languages disagree. */
interface Names {
  readonly months: Map<string, number>;
  readonly weekdays: Set<string>;
}

const prefixes = (name: string): string[] =>
  Array.from({ length: Math.max(1, name.length - 2) }, (_, cut) => name.slice(0, name.length - cut));

const english: Names = {
  months: new Map(
    'january february march april may june july august september october november december'
      .split(' ')
      .flatMap((name, month) => prefixes(name).map((prefix) => [prefix, month + 1] as const)),
  ),
  weekdays: new Set('monday tuesday wednesday thursday friday saturday sunday'.split(' ').flatMap(prefixes)),
};

/** Takes the names from `Intl`, which also has their inflected forms. */
function collectNames(): Names {
  const months = new Map([
    ['mrz', 3],
    ['maerz', 3],
  ]);
  const shortened = new Map<string, number>();
  const weekdays = new Set(['feira']);
  const add = (names: Map<string, number>, word: string, month: number): void =>
    void names.set(word, (names.get(word) ?? month) === month ? month : NaN);
  const styles: Intl.DateTimeFormatOptions[] = (['long', 'short'] as const).flatMap((width) => [
    { month: width },
    { month: width, weekday: width, day: 'numeric' },
  ]);
  for (const language of languages) {
    for (const style of styles) {
      const format = new Intl.DateTimeFormat(language, { ...style, timeZone: 'UTC', calendar: 'gregory' });
      for (let month = 1; month <= 12; month++) {
        // The first days of a leap year's months fall on all seven weekdays.
        for (const { type, value } of format.formatToParts(Date.UTC(2024, month - 1, 1))) {
          const word = fold(value)
            .replace(/^(?:de |d')/, '')
            .match(/\p{L}+/u)?.[0];
          if (word && type === 'weekday') weekdays.add(word);
          if (!word || type !== 'month') continue;
          add(months, word, month);
          for (const prefix of prefixes(word)) add(shortened, prefix, month);
        }
      }
    }
  }
  return { months: new Map([...shortened, ...months]), weekdays };
}

let foreign: Names | undefined;

export function monthOf(word: string): number | undefined {
  if (english.months.has(word) || english.weekdays.has(word)) return english.months.get(word);
  return (foreign ??= collectNames()).months.get(word);
}

export function isWeekday(word: string): boolean {
  return english.weekdays.has(word) || (foreign ??= collectNames()).weekdays.has(word);
}

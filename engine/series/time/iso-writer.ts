import { dayMs } from './dates.ts';

const maxClocks = 4096;
const dayTexts = Array.from({ length: 32 }, (_, day) => `${String(day).padStart(2, '0')}T`);

/**
 * Writes times as `toISOString` does, which is too slow for a million bars. Times that follow each other share
 * their month, their day or their time of day, so each of those parts is made once.
 */
export function isoWriter(): (time: number) => string {
  const clocks = new Map<number, string>();
  const month = { text: '', firstDay: 0, endDay: 0 };
  let lastDay = NaN;
  let dayText = '';

  return (time) => {
    const day = Math.floor(time / dayMs);
    if (day !== lastDay) {
      if (day < month.firstDay || day >= month.endDay) {
        const date = new Date(time);
        month.text = date.toISOString().slice(0, -16);
        month.firstDay = day - date.getUTCDate() + 1;
        month.endDay = Math.floor(date.setUTCMonth(date.getUTCMonth() + 1, 1) / dayMs) || day + 1;
      }
      lastDay = day;
      dayText = month.text + dayTexts[day - month.firstDay + 1];
    }
    const sinceMidnight = (time - day * dayMs) | 0;
    let clock = clocks.get(sinceMidnight);
    if (clock === undefined) {
      clock = new Date(sinceMidnight).toISOString().slice(11);
      if (clocks.size < maxClocks) clocks.set(sinceMidnight, clock);
    }
    return dayText + clock;
  };
}

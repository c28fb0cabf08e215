import { formatPrice, roundSignificant, withCommas } from '../../numbers/format.ts';
import type { BarColumns } from '../../series/stocks.ts';
import { dateText, dayMs } from '../../series/time/dates.ts';
import { timeText } from '../time-text.ts';
import { maxPlausibleJump, type Anomaly } from './anomalies.ts';

/** An anomaly in words, with the entry of `splits` or `exclude` that would remove it. */
export interface Finding {
  readonly kind: Anomaly['kind'];
  readonly text: string;
  /** It has a ratio for `splits`, and none for `exclude`. */
  readonly remedy?: { readonly entry: string; readonly ratio?: number };
}

/** New and old shares, in the smallest whole numbers where there are such. */
function sharesOf(ratio: number): [after: number, before: number] {
  if (ratio < 1) return sharesOf(1 / ratio).reverse() as [number, number];
  const before = [1, 2, 3, 4, 5, 10, 20].find(
    (old) => Math.abs(ratio * old - Math.round(ratio * old)) < 1e-4,
  );
  return before ? [Math.round(ratio * before), before] : [roundSignificant(ratio, 6), 1];
}

/** `2-for-1`, `3-for-2` or `1-for-10`. */
export const splitName = (ratio: number): string => sharesOf(ratio).join('-for-');

/** Text that names this bar and no other: its day where it is alone on it, and else its instant. */
function dateOfBar(time: Float64Array, bar: number): string {
  const dayOf = (index: number): number => Math.floor(time[index] / dayMs);
  const isAlone = dayOf(bar - 1) !== dayOf(bar) && dayOf(bar + 1) !== dayOf(bar);
  return isAlone ? dateText(dayOf(bar) * dayMs) : new Date(time[bar]).toISOString().replace('.000Z', 'Z');
}

/** `scope` is what goes before the date in an entry: nothing, or `AAPL@`. */
export function describe({ time, close }: BarColumns, anomaly: Anomaly, scope: string): Finding {
  const { kind, bar, ratio = 1, listed } = anomaly;
  const date = timeText(time[bar]);
  const entry = scope + dateOfBar(time, bar);
  const move = `the close goes from ${formatPrice(close[bar - 1])} to ${formatPrice(close[bar])}`;
  if (kind === 'jump')
    return {
      kind,
      text: `The close jumps over ${maxPlausibleJump}-fold on ${date}: ${move.replace('the close', 'it')}.`,
    };
  if (kind === 'spike') {
    const text = `A lone spike on ${date}: ${move}, and back to ${formatPrice(close[bar + 1])}.`;
    return { kind, text, remedy: { entry } };
  }
  const remedy = { entry, ratio };
  if (kind === 'units') {
    const fold = withCommas(Math.round(Math.max(ratio, 1 / ratio)));
    return { kind, remedy, text: `Likely a ${fold}-fold change of units on ${date}: ${move}.` };
  }
  const name = `${splitName(ratio)} ${ratio < 1 ? 'reverse split' : 'split'}`;
  const article = /^(?:8|11|18)\b/.test(name) ? 'an' : 'a';
  if (!listed) return { kind, remedy, text: `Likely ${article} ${name} on ${date}: ${move}.` };
  const where = listed.time === time[bar] ? '' : ` on ${date}`;
  const text = `The file lists ${article} ${name} on ${timeText(listed.time)} that its prices are not adjusted for: ${move}${where}.`;
  return { kind, remedy, text };
}

/** A finding as a warning that names the flag. */
export function warningOf({ text, remedy }: Finding): string {
  if (!remedy) return text;
  if (remedy.ratio === undefined) return `${text} Use --exclude ${remedy.entry} to drop it.`;
  const [after, before] = sharesOf(remedy.ratio);
  return `${text} Use --splits ${remedy.entry}=${before === 1 ? after : `${after}:${before}`} to adjust for it.`;
}

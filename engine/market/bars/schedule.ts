import { log1p } from '../../random/portable-math.ts';
import type { Listing } from '../roster.ts';
import type { ParsedEvent } from '../spec/events.ts';
import { parseTime } from '../../series/time/dates.ts';
import { addInterval, parseInterval, type IntervalInput } from '../../series/time/interval.ts';
import { barAt, type Timeline } from '../../series/time/timeline.ts';

/** What an event does to each bar from `from` up to, but not including, `to`. */
export interface Effect {
  readonly on: 'risk' | 'returns' | 'splits';
  readonly from: number;
  readonly to: number;
  /** Added to a return; for the other kinds of effect, a multiplier. */
  readonly amount: number;
}

/** Undefined for an event that is over before the first bar. */
function effectsOf(event: ParsedEvent, timeline: Timeline): Effect[] {
  const time = parseTime(event.date, 'date');
  const from = barAt(timeline, time);
  const after = (length: IntervalInput): number => addInterval(time, parseInterval(length), 1);
  const barAfter = (length: IntervalInput): number => {
    const index = barAt(timeline, after(length));
    return timeline.startOf(index) < after(length) ? index + 1 : index;
  };

  if (event.type === 'volatility') {
    const to = barAfter(event.duration);
    return to > from ? [{ on: 'risk', from, to, amount: event.factor * event.factor }] : [];
  }
  // A date with no time of day still counts for a market that opens later on that day.
  if (time < Math.min(timeline.startOf(0), timeline.endOf(-1))) return [];
  if (event.type === 'split') return [{ on: 'splits', from, to: from + 1, amount: event.ratio }];

  const fall = log1p(-event.size);
  const crash: Effect = { on: 'returns', from, to: from + 1, amount: fall };
  if (event.recovery === undefined) return [crash];
  const bars = Math.max(1, barAfter(event.recovery) - from);
  return [crash, { on: 'returns', from: from + 1, to: from + 1 + bars, amount: -fall / bars }];
}

/** What the events do to one stock. The user's own prices are never changed. */
export function scheduleOf({ events, symbol, prices, ohlc }: Listing, timeline: Timeline): Effect[] {
  if (prices ?? ohlc) return [];
  return events.flatMap((event) =>
    (event.symbols?.includes(symbol) ?? true) ? effectsOf(event, timeline) : [],
  );
}

/** Applies the effects of one kind to `values`, which start at bar `first`. */
export function applyEffects(
  effects: readonly Effect[],
  on: Effect['on'],
  first: number,
  values: Float64Array,
): void {
  for (const effect of effects) {
    if (effect.on !== on) continue;
    const end = Math.min(values.length, effect.to - first);
    for (let i = Math.max(0, effect.from - first); i < end; i++) {
      values[i] = on === 'returns' ? values[i] + effect.amount : Math.min(1e6, values[i] * effect.amount);
    }
  }
}

import { timelineOf } from '../../engine/market/bars/bar-source.ts';
import { rosterOf } from '../../engine/market/roster.ts';
import { simulation } from '../../engine/market/simulation.ts';
import { packBars } from '../../engine/prices/packed-bars.ts';
import { mapColumns } from '../../engine/series/stocks.ts';

/** Years are judged from no more than these. */
const maxBars = 100_000;

/** The calendar of a market's stock as a history of flat prices, without running the market. */
export function generatedHistory(spec: unknown, stock: unknown): { barsPerYear: number; data: Uint8Array } {
  const listings = rosterOf(simulation.parse(spec));
  const listing = listings[typeof stock === 'number' ? stock : 0] ?? listings[0];
  const timeline = timelineOf(listing);
  const length = Math.min(listing.bars, maxBars);
  const time = Float64Array.from({ length }, (_, at) => timeline.startOf(listing.bars - length + at));
  const flat = new Float64Array(length).fill(1);
  const bars = mapColumns((name) => (name === 'time' ? time : flat));
  return { barsPerYear: 1 / timeline.barYears, data: packBars({ bars, warnings: [] }) };
}

import type { Parsed } from '../spec/inputs.ts';
import { cleaningOf } from './cleaning/clean.ts';
import { packBars, unpackPrices } from './packed-bars.ts';
import { sourceOf, type oneSeriesFields, type PricesSpec } from './spec.ts';

/** The fields by which a scenario reads and cleans its history. */
export type HistorySource = Parsed<typeof oneSeriesFields> & { readonly file: string };

/** One series of an import, uncleaned, with the fields that would read it from its file and clean it alike. */
export function singleOut(
  spec: PricesSpec,
  data: Uint8Array,
  symbol: string,
): { source: HistorySource; data: Uint8Array } {
  const { series } = unpackPrices(data);
  const chosen = series.find((one) => one.symbol === symbol) ?? series[0];
  const { from, to, interval, barsPerYear } = spec;
  const read = chosen.source ?? { ...sourceOf(spec), symbol: spec.symbol && chosen.symbol };
  return {
    source: { ...read, from, to, interval, barsPerYear, ...cleaningOf(spec, symbol) } as HistorySource,
    data: packBars(chosen),
  };
}

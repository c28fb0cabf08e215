import type { StocksResult } from '../../engine/series/stocks.ts';
import { packBars } from '../../engine/prices/packed-bars.ts';
import type { ReadOptions } from '../../engine/prices/reader/options.ts';
import { previewPrices } from '../../engine/prices/reader/preview.ts';
import { readPriceFile } from '../../engine/prices/reader/read-prices.ts';
import { task } from '../../engine/job/plan.ts';

interface Source {
  readonly content: Uint8Array;
  readonly options: ReadOptions;
}

/** Held files are in shared memory, which not every runtime can decode text from. */
const unshared = (bytes: Uint8Array): Uint8Array =>
  bytes.buffer instanceof ArrayBuffer ? bytes : new Uint8Array(bytes);

export const preview = task('import.preview', ({ content, options }: Source, context) =>
  previewPrices(unshared(content), options, context),
);

export const read = task('import.read', ({ content, options }: Source, context) => {
  const reading = readPriceFile(content, options, context);
  if (reading.hasAdjusted && options.adjusted === undefined) {
    reading.warnings.push('The file also has an adjusted close: add --adjusted to use it.');
  }
  return packBars(reading);
});

export const pack = task('import.pack', ({ bars, symbol }: StocksResult['stocks'][number]) =>
  packBars({ bars, symbol, warnings: [] }),
);

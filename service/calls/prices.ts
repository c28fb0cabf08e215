import { z } from 'zod';
import type { StocksResult } from '../../engine/series/stocks.ts';
import { checkSize } from '../../engine/prices/reader/limits.ts';
import { readFields } from '../../engine/prices/reader/options.ts';
import { analysedStock } from '../../engine/prices/views/analysis-views.ts';
import { parseFields } from '../../engine/spec/fields.ts';
import { InputError } from '../../engine/spec/input-error.ts';
import { pack, preview } from '../runs/import-tasks.ts';
import { call } from '../call.ts';

export const priceCalls = {
  /** A file is sent once, however often its preview is corrected. */
  'prices.upload': call(z.object({ content: z.instanceof(Uint8Array) }), ({ content }, { services }) => {
    checkSize(content.length);
    return { fileId: services.data.put(content) };
  }),

  'prices.preview': call(z.object({ fileId: z.string(), options: z.unknown() }), async (input, context) => {
    const { pool, data } = context.services;
    const source = { content: data.get(input.fileId), options: parseFields(readFields, input.options) };
    const found = await pool.execute(preview, source, context);
    return { ...found.preview, dataId: found.packed && data.put(found.packed) };
  }),

  /** Makes one stock of a run the history that a scenario can continue. */
  'prices.history': call(
    z.object({ runId: z.string(), stock: z.int().min(0) }),
    async ({ runId, stock }, context) => {
      const { pool, runs, data } = context.services;
      const run = runs.get(runId);
      if (!('stocks' in run.result)) throw new InputError('This run holds no prices.');
      const chosen = analysedStock(run.result as StocksResult, stock);
      const { close } = chosen.bars;
      return {
        symbol: chosen.symbol,
        count: close.length,
        lastClose: close[close.length - 1],
        dataId: data.put(run.data ?? (await pool.execute(pack, chosen, context))),
      };
    },
  ),
};

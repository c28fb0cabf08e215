import { neutralSeries } from '../../figures/palette.ts';
import { createScale, usableDomain } from '../../figures/scale.ts';
import type { StocksResult } from '../stocks.ts';
import { joinBars } from '../views/thinning.ts';
import { candleMarks, extremes, volumeMarks } from './bar-marks.ts';

const maxCandles = 64;
const colors = { up: neutralSeries[2], down: neutralSeries[5] };

/** The first stock, as candles over volume. */
export function thumbnail({ stocks: [{ bars }] }: StocksResult): string {
  const joined = joinBars(bars, 0, bars.time.length, Math.ceil(bars.time.length / maxCandles));
  const hasVolume = joined.volume.some((volume) => volume > 0);
  const prices = usableDomain(extremes(joined.low, joined.high), {});
  const area = { left: 14, right: 466, y: createScale({}, prices, [hasVolume ? 212 : 254, 16]).toPixel };
  const marks = volumeMarks(joined, area, colors, 258, 44) + candleMarks(joined, area, colors);
  return `<svg xmlns="http://www.w3.org/2000/svg" width="480" height="270" viewBox="0 0 480 270">${marks}</svg>`;
}

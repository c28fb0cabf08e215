import type { ReactElement } from 'react';
import type { Theme } from '../../../engine/figures/palette.ts';
import { formatTime } from '../../../engine/figures/time-ticks.ts';
import { formatPrice, formatVolume, withCommas } from '../../../engine/numbers/format.ts';
import type { Candles } from '../../../engine/series/views/candles.ts';
import { Change } from '../change.tsx';
import { averageColor } from './candle-canvas.ts';

interface CandleLegendProps {
  readonly candles: Candles;
  readonly index: number;
  /** Its open, high and low are then only copies of the close. */
  readonly isCloseOnly: boolean;
  readonly theme: Theme;
}

const letters = { open: 'O', high: 'H', low: 'L', close: 'C' } as const;

/** The numbers of one candle. */
export function CandleLegend({ candles, index, isCloseOnly, theme }: CandleLegendProps): ReactElement {
  const { bars, previous, stride, averages } = candles;
  const prices = isCloseOnly ? (['close'] as const) : (['open', 'high', 'low', 'close'] as const);
  return (
    <div className="candle-legend">
      <div>
        <span>
          {formatTime(bars.time[index])} <abbr title="Coordinated Universal Time">UTC</abbr>
        </span>
        {prices.map((name) => (
          <span key={name}>
            <abbr title={name}>{letters[name]}</abbr> {formatPrice(bars[name][index])}
          </span>
        ))}
        {previous[index] > 0 && (
          <Change from={previous[index]} to={bars.close[index]} title="from the previous close" />
        )}
        {bars.volume[index] >= 0 && (
          <span>
            <abbr title="volume">V</abbr> {formatVolume(bars.volume[index])}
          </span>
        )}
      </div>
      <div>
        {averages.map(({ length, values }, line) => (
          <span key={line}>
            <i style={{ background: averageColor(line, theme) }} />
            <abbr title="moving average">MA {length}</abbr> {formatPrice(values[index])}
          </span>
        ))}
        {stride > 1 && <span className="muted">{withCommas(stride)} bars to a candle</span>}
      </div>
    </div>
  );
}

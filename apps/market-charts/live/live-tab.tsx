import { Copy, Pause, Play, RotateCcw } from 'lucide-react';
import { useMemo, useState, type ReactElement } from 'react';
import { mapColumns } from '../../../engine/series/stocks.ts';
import type { Candles } from '../../../engine/series/views/candles.ts';
import type { Quote } from '../../../engine/series/views/quotes.ts';
import { useMediaQuery } from '../../../renderer/chart/use-display.ts';
import { copyText } from '../../../renderer/frame/copy-menu.tsx';
import { Button, IconButton } from '../../../renderer/kit/button.tsx';
import { Labelled, Select, Switch } from '../../../renderer/kit/controls.tsx';
import { Notice } from '../../../renderer/kit/notice.tsx';
import { showError } from '../../../renderer/kit/toast.tsx';
import { Toolbar } from '../../../renderer/kit/view-tabs.tsx';
import { chartTypeFor } from '../chart/chart-controls.tsx';
import { PriceChart } from '../chart/price-chart.tsx';
import { shownMarket, speeds, useView, type MarketStudio } from '../state.ts';
import { StockHeading } from '../tabs/stock-heading.tsx';
import { keptBars } from './tape.ts';
import type { FeedSwitch } from './use-feed-switch.ts';
import { useTape } from './use-tape.ts';

interface LiveTabProps {
  readonly studio: MarketStudio;
  readonly stock: number;
  readonly quote: Quote;
  readonly feed: FeedSwitch;
}

const speedOptions = speeds.map((value) => ({
  value,
  label: `${value} ${value === 1 ? 'tick' : 'ticks'} a second`,
}));
const barsInSight = 72;
/** Room to the right of the candle that is forming. */
const barsAhead = 4;

function FeedBar({ feed: { isOn, url, set } }: { readonly feed: FeedSwitch }): ReactElement {
  return (
    <div className="toolbar feed-bar">
      <Labelled label="WebSocket feed">
        <Switch value={isOn} onChange={set} />
      </Labelled>
      {url ? (
        <>
          <code>{url}</code>
          <IconButton
            label="Copy address"
            icon={Copy}
            onClick={() => void copyText(url, 'Address').catch(showError)}
          />
        </>
      ) : (
        <span className="muted truncate">Sends these ticks as JSON to programs on this computer.</span>
      )}
    </div>
  );
}

export function LiveTab({ studio, stock, quote, feed }: LiveTabProps): ReactElement {
  const { view, run } = studio;
  const [isPlaying, setIsPlaying] = useState(!useMediaQuery('(prefers-reduced-motion: reduce)'));
  const [take, setTake] = useState(0);
  const playback = useTape(shownMarket(studio), take, isPlaying ? 1000 / view.ticksPerSecond : undefined);
  const lastBars = { from: quote.barCount - keptBars, to: quote.barCount, stride: 1, averages: [] };
  const { data: history } = useView(run.finished, 'candles', { stock, ...lastBars });

  const candles = useMemo((): Candles | undefined => {
    if (!history) return undefined;
    const lastTime = history.bars.time[history.bars.time.length - 1];
    const fresh = playback.tape?.candlesOf(history.symbol).filter(({ time }) => time > lastTime) ?? [];
    const bars = mapColumns((name) =>
      Float64Array.from([...history.bars[name], ...fresh.map((bar) => bar[name])].slice(-keptBars)),
    );
    return { ...history, from: 0, bars };
  }, [history, playback]);
  const end = (candles?.bars.time.length ?? 0) + barsAhead;

  return (
    <>
      <Toolbar>
        <StockHeading quote={quote} />
        <div className="chart-tools">
          <Button className="play" icon={isPlaying ? Pause : Play} onClick={() => setIsPlaying(!isPlaying)}>
            {isPlaying ? 'Pause' : 'Play'}
          </Button>
          <Select
            aria-label="Speed"
            options={speedOptions}
            value={view.ticksPerSecond}
            onChange={(ticksPerSecond) => studio.setView({ ticksPerSecond })}
          />
          <IconButton label="Start over" icon={RotateCcw} onClick={() => setTake(take + 1)} />
        </div>
      </Toolbar>
      {playback.problem && <Notice tone="warning">{playback.problem}</Notice>}
      <div className="fill">
        {candles && (
          <PriceChart
            symbol={candles.symbol}
            candles={candles}
            range={[end - barsInSight, end]}
            type={chartTypeFor(view, quote)}
            logScale={view.logScale}
          />
        )}
      </div>
      <FeedBar feed={feed} />
    </>
  );
}

import { useEffect, useId, useRef, type ReactElement, type ReactNode } from 'react';
import { formatTime } from '../../../engine/figures/time-ticks.ts';
import { formatPrice } from '../../../engine/numbers/format.ts';
import type { Quote } from '../../../engine/series/views/quotes.ts';
import { usePresentable } from '../../../renderer/kit/presentation.ts';
import { Change, sinceText } from '../change.tsx';
import { useLastTick } from '../live/live-prices.ts';
import { Sparkline } from '../sparkline.tsx';

function QuoteCells({ quote }: { readonly quote: Quote }): ReactElement {
  const last = useLastTick(quote.symbol)?.price ?? quote.last;
  return (
    <>
      <b className="truncate">{quote.symbol}</b>
      <span className="muted truncate">{quote.name ?? quote.sector}</span>
      <Sparkline quote={quote} />
      <span>{formatPrice(last)}</span>
      <Change from={quote.first} to={last} title={sinceText(quote)} />
    </>
  );
}

/** Played prices differ from the last closes that other tabs show. */
function LiveCaption({ symbol }: { readonly symbol: string | undefined }): ReactNode {
  const tick = useLastTick(symbol);
  return tick && <p className="live-caption muted">Live, at {formatTime(tick.time)} UTC</p>;
}

interface WatchlistProps {
  readonly quotes: readonly Quote[];
  readonly chosen: number;
  onChoose(stock: number): void;
}

export function Watchlist({ quotes, chosen, onChoose }: WatchlistProps): ReactElement {
  const name = useId();
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const row = list.current?.children.item(chosen);
    if (!list.current || !(row instanceof HTMLElement)) return;
    // Not scrollIntoView, which would scroll the panel as well.
    const { scrollTop, clientHeight } = list.current;
    list.current.scrollTop = Math.min(
      row.offsetTop,
      Math.max(scrollTop, row.offsetTop + row.offsetHeight - clientHeight),
    );
  }, [chosen, quotes.length]);

  return (
    <>
      <div
        ref={list}
        className="watchlist"
        role="radiogroup"
        aria-label="Watchlist"
        {...usePresentable('watchlist', 'Watchlist')}
      >
        {quotes.map((quote, stock) => (
          <label key={stock}>
            <input type="radio" name={name} checked={stock === chosen} onChange={() => onChoose(stock)} />
            <QuoteCells quote={quote} />
          </label>
        ))}
      </div>
      <LiveCaption symbol={quotes.at(0)?.symbol} />
    </>
  );
}

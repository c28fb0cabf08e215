import { useImperativeHandle, type ReactElement } from 'react';
import { formatPrice, withCommas } from '../../../engine/numbers/format.ts';
import type { Quote } from '../../../engine/series/views/quotes.ts';
import { Change, sinceText } from '../change.tsx';
import type { Pictured } from '../exports.ts';
import { cardsSheet } from '../several/sheets.ts';
import { Sparkline } from '../sparkline.tsx';
import type { MarketStudio } from '../state.ts';

interface CardsTabProps extends Pictured {
  readonly studio: MarketStudio;
  readonly quotes: readonly Quote[];
  readonly total: number;
  /** The name of the market. */
  readonly series: string;
  readonly notes?: readonly string[];
}

export function CardsTab({ studio, quotes, total, series, notes, onScreen }: CardsTabProps): ReactElement {
  useImperativeHandle(onScreen, () => ({ sheet: () => cardsSheet(series, { quotes, total, notes }) }));
  return (
    <div className="stock-cards">
      {quotes.map((quote, stock) => (
        <button
          key={stock}
          type="button"
          className="stock-card"
          onClick={() => studio.setView({ stock, tab: 'chart' })}
        >
          <b className="truncate">{quote.symbol}</b>
          <b>{formatPrice(quote.last)}</b>
          <span className="muted truncate">{[quote.name, quote.sector].filter(Boolean).join(' · ')}</span>
          <Change from={quote.first} to={quote.last} />
          <small className="muted card-since">{sinceText(quote)}</small>
          <Sparkline quote={quote} />
        </button>
      ))}
      {total > quotes.length && (
        <p className="muted">
          The first {quotes.length} of {withCommas(total)} stocks. The table and the exported data hold them
          all.
        </p>
      )}
    </div>
  );
}

import type { ReactElement } from 'react';
import { formatPrice } from '../../../engine/numbers/format.ts';
import type { Quote } from '../../../engine/series/views/quotes.ts';
import { Change, sinceText } from '../change.tsx';

interface StockHeadingProps {
  readonly quote: Quote | undefined;
  /** Left out, the last close. */
  readonly price?: number;
}

export function StockHeading({ quote, price }: StockHeadingProps): ReactElement {
  const last = price ?? quote?.last ?? NaN;
  return (
    <div className="stock-heading">
      {quote && (
        <>
          <h2 className="truncate">{quote.symbol}</h2>
          <b>{formatPrice(last)}</b>
          <Change from={quote.first} to={last} />
          <span className="muted truncate">{[sinceText(quote), quote.name].filter(Boolean).join(' · ')}</span>
        </>
      )}
    </div>
  );
}

import type { ReactElement } from 'react';
import { formatPrice } from '../../../engine/numbers/format.ts';
import type { Quote } from '../../../engine/series/views/quotes.ts';
import { Change } from '../change.tsx';
import { useLivePrice } from '../live/live-prices.ts';

export function StockHeading({ quote }: { readonly quote: Quote | undefined }): ReactElement {
  const price = useLivePrice(quote?.symbol);
  const last = price ?? quote?.last ?? NaN;
  return (
    <div className="stock-heading">
      {quote && (
        <>
          <h2 className="truncate">{quote.symbol}</h2>
          <b>{formatPrice(last)}</b>
          <Change from={quote.first} to={last} />
          <span className="muted truncate">{quote.name}</span>
        </>
      )}
    </div>
  );
}

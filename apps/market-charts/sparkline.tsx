import { memo, type ReactElement } from 'react';
import { createScale, usableDomain } from '../../engine/figures/scale.ts';
import { pathData } from '../../engine/figures/svg-painter.ts';
import type { Quote } from '../../engine/series/views/quotes.ts';

const [width, height] = [400, 100];

/** Stretches to any box. The price and change beside it say the same in words. */
export const Sparkline = memo(function Sparkline({ quote }: { readonly quote: Quote }): ReactElement {
  const { spark, first, last } = quote;
  const closes = spark.length > 1 ? Array.from(spark) : [first, last];
  const domain = usableDomain([Math.min(...closes), Math.max(...closes)], {});
  const { toPixel } = createScale({}, domain, [height - 6, 4]);
  const line = pathData(
    closes.flatMap((close, index) => [(index * width) / (closes.length - 1), toPixel(close)]),
  );
  return (
    <svg
      className={`sparkline ${last < first ? 'down' : 'up'}`}
      viewBox={`0 0 ${width} ${height}`}
      preserveAspectRatio="none"
      aria-hidden
    >
      <path className="sparkline-fill" d={`${line}V${height}H0Z`} />
      <path d={line} vectorEffect="non-scaling-stroke" />
    </svg>
  );
});

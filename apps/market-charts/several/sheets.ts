import { panelGrid } from '../../../engine/figures/panel-grid.ts';
import type { Layer, Plot } from '../../../engine/figures/plot.ts';
import { fontSizes, textWidth, truncate } from '../../../engine/figures/text-metrics.ts';
import { formatChange, formatFixed, formatPrice, withCommas } from '../../../engine/numbers/format.ts';
import type { Correlations } from '../../../engine/prices/views/import-views.ts';
import type { Quote } from '../../../engine/series/views/quotes.ts';
import { sinceText } from '../change.tsx';
import type { TabSheet } from '../sheet.ts';

const hidden = { hidden: true } as const;
const card = { width: 400, height: 170 };
const cellHeight = 36;
const [minCellWidth, maxCellWidth] = [64, 140];

function cardPlot(quote: Quote): Plot {
  const { symbol, name, first, last, spark } = quote;
  const title = `${symbol} ${formatPrice(last)}, ${formatChange(last / first - 1)} ${sinceText(quote)}`;
  const y = spark.length > 1 ? Array.from(spark) : [first, last];
  const x = y.map((_, point) => point);
  const ink = last < first ? 'down' : 'up';
  const floor = Math.min(...y);
  return {
    description: title,
    title,
    x: hidden,
    y: hidden,
    layers: [
      { kind: 'band', x, low: y.map(() => floor), high: y, ink, opacity: 0.12 },
      { kind: 'line', x, y, ink, label: name || undefined },
    ],
  };
}

export function cardsSheet(
  series: string,
  { quotes, total, notes = [] }: { quotes: readonly Quote[]; total: number; notes?: readonly string[] },
): TabSheet {
  const plots = quotes.map(cardPlot);
  const { columns } = panelGrid(plots, { width: 3 * card.width, height: card.height });
  const cut = total > quotes.length ? [`The first ${quotes.length} of ${withCommas(total)} stocks.`] : [];
  return {
    heading: { title: `${series}: closes and changes`, subtitle: [...notes, ...cut].join(' ') },
    plots,
    width: Math.max(2, columns) * card.width,
    height: Math.ceil(plots.length / columns) * card.height,
  };
}

/** The matrix as shaded cells. Column and row 0 hold the names. */
export function correlationSheet(series: string, { symbols, matrix, notes }: Correlations): TabSheet {
  const heading = { title: `Correlation of log returns: ${series}`, subtitle: notes.join(' ') };
  if (!matrix) return { heading, plots: [] };
  const names = symbols.map((symbol) => truncate(symbol, fontSizes.tick, maxCellWidth));
  const cellWidth = Math.max(minCellWidth, ...names.map((name) => textWidth(name, fontSizes.tick) + 8));
  const label = (text: string, x: number, row: number): Layer => ({
    kind: 'text',
    x,
    y: -row,
    text,
    ink: 'text',
  });
  const layers = matrix.flatMap((values, i): Layer[] => [
    label(names[i], 0, i + 1),
    label(names[i], i + 1, 0),
    ...Array.from(values).flatMap((value, j): Layer[] => [
      {
        kind: 'band',
        x: [j + 0.52, j + 1.48],
        low: [-i - 1.46, -i - 1.46],
        high: [-i - 0.54, -i - 0.54],
        ink: value < 0 ? 1 : 0,
        opacity: i === j ? 0 : 0.42 * Math.abs(value) || 0,
      },
      label(Number.isNaN(value) ? '–' : formatFixed(value, 2), j + 1, i + 1),
    ]),
  ]);
  const count = names.length + 1;
  return {
    heading,
    plots: [
      {
        description: heading.title,
        x: { ...hidden, domain: [-0.5, count - 0.5] },
        y: { ...hidden, domain: [0.5 - count, 0.5] },
        layers,
      },
    ],
    width: Math.max(560, Math.ceil(count * cellWidth) + 30),
    height: count * cellHeight + 24,
  };
}

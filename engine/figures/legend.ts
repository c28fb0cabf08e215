import type { Layer } from './plot.ts';
import { fontSizes, textWidth, truncate } from './text-metrics.ts';

export interface LegendEntry {
  readonly text: string;
  /** The layer whose swatch to draw; none for the closing "+3 more". */
  readonly layer?: Layer;
  readonly left: number;
  readonly row: number;
}

export const swatchWidth = 20;
const gap = 14;

/** Flows the labelled layers, each label once, into rows of `room` pixels. */
export function layoutLegend(layers: readonly Layer[], room: number, maxRows: number): LegendEntry[] {
  const labelled = new Map<string, Layer>();
  for (const layer of layers) if (layer.label && !labelled.has(layer.label)) labelled.set(layer.label, layer);

  const entries: LegendEntry[] = [];
  const moreWidth = textWidth('+999 more', fontSizes.tick);
  let [left, row] = [0, 0];
  for (const [label, layer] of labelled) {
    const text = truncate(label, fontSizes.tick, room - swatchWidth - moreWidth - gap);
    const width = swatchWidth + textWidth(text, fontSizes.tick);
    const remaining = labelled.size - entries.length;
    const isLastRow = row === maxRows - 1;
    if (left > 0 && left + width + (isLastRow && remaining > 1 ? moreWidth + gap : 0) > room) {
      if (isLastRow) return [...entries, { text: `+${remaining} more`, left, row }];
      [left, row] = [0, row + 1];
    }
    entries.push({ text, layer, left, row });
    left += width + gap;
  }
  return entries;
}

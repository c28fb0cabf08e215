import { textWidth, truncate } from '../../figures/text-metrics.ts';
import { labelSize, pixel, textAt, type Frame } from './chart-frame.ts';

export const legendRow = 18;
const maxLegendRows = 3;
const swatchRoom = 16;

interface Key {
  readonly label: string;
  readonly color?: string;
  readonly x: number;
  readonly row: number;
}

/** Flows the names into rows, and ends with a count of those that did not fit. */
export function legendKeys(lines: readonly { name: string; color: string }[], room: number): Key[] {
  const keys: Key[] = [];
  let [x, row] = [0, 0];
  for (const { name, color } of lines) {
    const label = truncate(name, labelSize, Math.min(200, room - swatchRoom));
    const width = swatchRoom + textWidth(label, labelSize) + 14;
    const isLastRow = row === maxLegendRows - 1;
    if (x > 0 && x + width > room - (isLastRow ? 90 : 0)) {
      if (isLastRow) return [...keys, { label: `and ${lines.length - keys.length} more`, x, row }];
      [x, row] = [0, row + 1];
    }
    keys.push({ label, color, x, row });
    x += width;
  }
  return keys;
}

export function legendMarks(keys: readonly Key[], { left }: Frame, top: number, ink: string): string {
  return keys
    .map(({ label, color, x, row }) => {
      const y = top + row * legendRow;
      const swatch = `<rect x="${pixel(left + x)}" y="${pixel(y + 3)}" width="10" height="10" rx="2" fill="${color}"/>`;
      return (
        (color ? swatch : '') + textAt(label, left + x + (color ? swatchRoom : 0), y + 12, `fill="${ink}"`)
      );
    })
    .join('');
}

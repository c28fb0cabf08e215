import { clamp } from '../../numbers/clamp.ts';
import { textWidth } from '../../figures/text-metrics.ts';
import { pathData } from '../../figures/svg-painter.ts';
import { textAt, type Frame } from './chart-frame.ts';

/** An event, as a chart marks it. */
export interface Marker {
  readonly time: number;
  readonly text: string;
  readonly isBelow: boolean;
  /** Left out, it belongs to every stock. */
  readonly symbols?: readonly string[];
}

export type PlacedMarker = Pick<Marker, 'text' | 'isBelow'> & { readonly candle: number };

/** Markers on one side that are closer than this share of the candles would write over each other. */
const labelShare = 0.12;
const textSize = 11;

export const markersFor = (markers: readonly Marker[], symbol: string): Marker[] =>
  markers.filter(({ symbols }) => symbols?.includes(symbol) ?? true).sort((a, b) => a.time - b.time);

/** Each marker on the candle that holds its time, or on the next one if the market was shut then. */
export function placeMarkers(markers: readonly Marker[], times: Float64Array): PlacedMarker[] {
  const length = Math.min(...times.subarray(1).map((time, before) => time - times[before]));
  const labelled = [-Infinity, -Infinity];
  return markers.flatMap(({ time, text, isBelow }) => {
    const candle = times.findIndex((start) => start + length > time);
    if (candle < 0 || time < times[0]) return [];
    const hasRoom = candle - labelled[Number(isBelow)] > labelShare * times.length;
    if (hasRoom) labelled[Number(isBelow)] = candle;
    return { candle, text: hasRoom ? text : '', isBelow };
  });
}

/** An arrow at the price that it points to, with its label beyond, or beside it at the edge of the plot. */
export function markerMark(
  { text, isBelow }: PlacedMarker,
  [x, y]: readonly [number, number],
  { left, right, top, bottom }: Frame,
  { label: color, bg }: Record<'label' | 'bg', string>,
): string {
  const way = isBelow ? 1 : -1;
  const [tip, base] = [y + 4 * way, y + 11 * way];
  const arrow = `<path d="${pathData([x, tip, x - 4, base, x + 4, base])}Z" fill="${color}"/>`;
  if (!text) return arrow;
  const half = textWidth(text, textSize) / 2;
  const beyond = base + (isBelow ? textSize + 2 : -4);
  const fits = beyond > top && beyond < bottom;
  const aside = (x + 2 * half + 8 > right ? -1 : 1) * (half + 8);
  // Keeps the label readable over the candles around it.
  const halo = `stroke="${bg}" stroke-width="3" stroke-linejoin="round" paint-order="stroke"`;
  const look = `text-anchor="middle" font-size="${textSize}" fill="${color}" ${halo}`;
  return (
    arrow +
    (fits
      ? textAt(text, clamp(x, left + half, right - half), beyond, look)
      : textAt(text, x + aside, Math.max(tip, base), look))
  );
}

import type { SeriesMarker, UTCTimestamp } from 'lightweight-charts';
import type { ParsedEvent } from '../../../engine/market/spec/events.ts';
import { formatNumber, formatPercent } from '../../../engine/numbers/format.ts';
import { parseTime } from '../../../engine/series/time/dates.ts';

export interface Marker {
  readonly time: number;
  readonly text: string;
  readonly isBelow: boolean;
}

/** Markers on one side that are closer than this share of the candles would write over each other. */
const labelShare = 0.12;

function textOf(event: ParsedEvent): string {
  if (event.type === 'crash') return `Crash ${formatPercent(-event.size)}`;
  if (event.type === 'volatility') return `Volatility ×${formatNumber(event.factor)}`;
  return event.ratio < 1
    ? `Split 1:${formatNumber(1 / event.ratio)}`
    : `Split ${formatNumber(event.ratio)}:1`;
}

export function markersOf(events: readonly ParsedEvent[], symbol: string): Marker[] {
  return events
    .filter(({ symbols }) => symbols?.includes(symbol) ?? true)
    .map((event) => ({
      time: parseTime(event.date, 'date'),
      text: textOf(event),
      isBelow: event.type === 'crash',
    }))
    .sort((a, b) => a.time - b.time);
}

/** Each marker on the candle that holds its time, or on the next one if the market was shut then. */
export function seriesMarkers(
  markers: readonly Marker[],
  times: Float64Array,
  color: string,
): SeriesMarker<UTCTimestamp>[] {
  const length = Math.min(...times.subarray(1).map((time, before) => time - times[before]));
  const labelled = [-Infinity, -Infinity];
  return markers.flatMap(({ time, text, isBelow }) => {
    const candle = times.findIndex((start) => start + length > time);
    if (candle < 0 || time < times[0]) return [];
    const hasRoom = candle - labelled[Number(isBelow)] > labelShare * times.length;
    if (hasRoom) labelled[Number(isBelow)] = candle;
    return {
      time: (times[candle] / 1000) as UTCTimestamp,
      text: hasRoom ? text : '',
      color,
      size: 0.7,
      ...(isBelow
        ? { position: 'belowBar', shape: 'arrowUp' }
        : { position: 'aboveBar', shape: 'arrowDown' }),
    };
  });
}

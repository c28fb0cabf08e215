import { pathData } from '../../figures/svg-painter.ts';
import { clamp } from '../../numbers/clamp.ts';
import { fadingFill, type Frame } from './chart-frame.ts';

const stripPixels = 2;

/** The height of a line of x, y pairs at each of the rising `edges`, and NaN beyond its ends. */
function heightsAt(points: readonly number[], edges: readonly number[]): number[] {
  let at = 0;
  return edges.map((x) => {
    if (x < points[0] - 1 || x > points[points.length - 2] + 1 || points.length < 4) return NaN;
    while (at + 4 < points.length && points[at + 2] < x) at += 2;
    const share = clamp((x - points[at]) / (points[at + 2] - points[at] || 1), 0, 1);
    return points[at + 1] + share * (points[at + 3] - points[at + 1]);
  });
}

/**
 * Fills under several lines. In each narrow strip the tallest is painted first, so a low line is never buried,
 * even where lines cross. Strips end on whole pixels, which leaves no seams.
 */
export function layeredFills(lines: readonly { points: number[]; color: string }[], frame: Frame): string {
  const { left, right, top, bottom } = frame;
  const edges = Array.from({ length: Math.ceil((right - left) / stripPixels) + 1 }, (_, edge) =>
    Math.min(right, left + edge * stripPixels),
  );
  const heights = lines.map(({ points }) => heightsAt(points, edges));
  const orders = edges.slice(1).map((_, strip) => {
    const level = (line: number): number => heights[line][strip] + heights[line][strip + 1];
    return [...lines.keys()].filter((line) => !Number.isNaN(level(line))).sort((a, b) => level(a) - level(b));
  });

  const fills = lines.map(({ color }) => fadingFill(color, top, bottom));
  const parts = [...new Set(fills.map(({ definition }) => definition))];
  for (const depth of lines.keys()) {
    for (let from = 0, to = 1; from < orders.length; from = to++) {
      const line = orders[from].at(depth);
      if (line === undefined) continue;
      while (orders[to]?.[depth] === line) to++;
      const roof = edges.slice(from, to + 1).flatMap((x, edge) => [x, heights[line][from + edge]]);
      parts.push(
        `<path d="${pathData([edges[from], bottom, ...roof, edges[to], bottom])}Z" fill="${fills[line].paint}"/>`,
      );
    }
  }
  return parts.join('');
}

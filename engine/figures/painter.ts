import type { Box } from './layout.ts';

/** Pixel coordinates in turn: x, y, x, y… */
export type Polyline = readonly number[];

export interface Paint {
  readonly color: string;
  readonly opacity?: number;
}

export interface Stroke extends Paint {
  readonly width: number;
  readonly dashed?: boolean;
}

export interface Lettering extends Paint {
  readonly size: number;
  readonly anchor: 'start' | 'middle' | 'end';
  readonly bold?: boolean;
  /** Rotated to read from bottom to top. */
  readonly turned?: boolean;
}

export interface Bitmap {
  readonly width: number;
  readonly height: number;
  /** Bitmaps with the same source and colours are the same, so a painter need not colour one at each pan. */
  readonly source: object;
  readonly colors: readonly string[];
  rgba(): Uint8ClampedArray<ArrayBuffer>;
}

export const dashPattern = [5, 4];

/** All that a chart needs of a surface. Every coordinate is finite. */
export interface Painter {
  stroke(lines: readonly Polyline[], stroke: Stroke): void;
  fill(polygons: readonly Polyline[], paint: Paint): void;
  dots(centres: Polyline, radius: number, paint: Paint): void;
  /** `y` is the baseline. */
  text(text: string, x: number, y: number, lettering: Lettering): void;
  image(bitmap: Bitmap, box: Box, opacity: number): void;
  clip(box: Box, draw: () => void): void;
}

export function rectangle(left: number, top: number, right: number, bottom: number): Polyline {
  return [left, top, right, top, right, bottom, left, bottom];
}

import type { Layout } from '../../engine/figures/layout.ts';
import type { Viewport } from '../../engine/figures/plot.ts';
import type { Pixel } from '../../engine/figures/readout.ts';
import { slice } from '../../engine/figures/scale.ts';

export type ZoomAxes = 'x' | 'xy';

export function centreOf({ area }: Pick<Layout, 'area'>): Pixel {
  return { x: area.left + area.width / 2, y: area.top + area.height / 2 };
}

/** The viewport after the picture is dragged by `shift`. */
export function panned({ plot, area, x, y }: Layout, shift: Pixel, axes: ZoomAxes): Viewport {
  const [across, up] = [-shift.x / area.width, shift.y / area.height];
  return {
    x: slice(x.domain, plot.x, across, across + 1),
    y: axes === 'xy' ? slice(y.domain, plot.y, up, up + 1) : undefined,
  };
}

/** The viewport after magnifying by `factor`, with the value under `pivot` staying put. */
export function zoomed({ plot, area, x, y }: Layout, pivot: Pixel, factor: number, axes: ZoomAxes): Viewport {
  const around = (share: number): [number, number] => [share - share / factor, share + (1 - share) / factor];
  return {
    x: slice(x.domain, plot.x, ...around((pivot.x - area.left) / area.width)),
    y: axes === 'xy' ? slice(y.domain, plot.y, ...around(1 - (pivot.y - area.top) / area.height)) : undefined,
  };
}

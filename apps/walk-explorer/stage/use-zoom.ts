import { useState } from 'react';
import type { Viewport } from '../../../engine/figures/plot.ts';
import type { ChartProps } from '../../../renderer/chart/chart.tsx';

interface Zoom {
  /** One for each possible panel; empty while nothing is zoomed. */
  readonly viewports: readonly Viewport[];
  chartProps(panel: number): Pick<ChartProps, 'zoom' | 'viewport' | 'onViewport'>;
}

/** Panels share their x range, and each has its own y range. A new `subject` starts unzoomed. */
export function useZoom(subject: string, panels = 1): Zoom {
  const [zoom, setZoom] = useState({ subject, viewports: [] as Viewport[] });
  const viewports = zoom.subject === subject ? zoom.viewports : [];
  const moved = (panel: number, { x, y }: Viewport): Viewport[] =>
    Array.from({ length: panels }, (_, index) => ({ x, y: index === panel ? y : viewports[index]?.y }));
  return {
    viewports,
    chartProps: (panel) => ({
      zoom: true,
      viewport: viewports[panel],
      onViewport: (viewport) => setZoom({ subject, viewports: viewport ? moved(panel, viewport) : [] }),
    }),
  };
}

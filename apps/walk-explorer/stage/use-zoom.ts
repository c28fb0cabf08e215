import { useState } from 'react';
import type { Viewport } from '../../../engine/figures/plot.ts';
import type { ChartProps } from '../../../renderer/chart/chart.tsx';

interface Zoom {
  /** One for each panel that there can be; none while nothing is zoomed. */
  readonly viewports: readonly Viewport[];
  chartProps(panel: number): Pick<ChartProps, 'zoom' | 'viewport' | 'onViewport'>;
}

/** Panels share their steps and keep their own heights. A new `subject` starts unzoomed. */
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

import type { RefObject } from 'react';
import { layoutPlot, type Size } from '../../engine/figures/layout.ts';
import type { Theme } from '../../engine/figures/palette.ts';
import { panelGrid } from '../../engine/figures/panel-grid.ts';
import { plotSvg } from '../../engine/figures/plot-svg.ts';
import type { Plot } from '../../engine/figures/plot.ts';
import { paintCanvas } from '../../renderer/chart/canvas-painter.ts';
import type { ExportChoice } from '../../renderer/frame/use-export.ts';

/** The picture as it is shown: zoom, pinned run and singled-out walk included. */
export interface Screen extends Size {
  readonly plots: readonly Plot[];
  readonly theme: Theme;
}

const pngScale = 2;

async function svgOf(screen: Screen): Promise<Blob> {
  return new Blob([plotSvg(screen.plots, screen)], { type: 'image/svg+xml' });
}

function pngOf(screen: Screen): Promise<Blob> {
  const { plots, theme } = screen;
  const { columns, panel } = panelGrid(plots, screen);
  const [width, height] = [panel.width * pngScale, panel.height * pngScale];
  const whole = new OffscreenCanvas(columns * width, Math.ceil(plots.length / columns) * height);
  const part = document.createElement('canvas');
  plots.forEach((plot, index) => {
    paintCanvas(part, layoutPlot(plot, panel), theme, pngScale);
    whole.getContext('2d')?.drawImage(part, (index % columns) * width, Math.floor(index / columns) * height);
  });
  return whole.convertToBlob();
}

/** With no picture on screen, SVG and PNG give the run's default picture. */
export function exportsOf(screen: RefObject<Screen | undefined>, showsPicture: boolean): ExportChoice[] {
  const picture = (format: 'svg' | 'png', draw: (shown: Screen) => Promise<Blob>): ExportChoice => {
    if (!showsPicture) return { format, description: 'A picture of the walks' };
    const content = (): Promise<Blob> =>
      screen.current ? draw(screen.current) : Promise.reject(new Error('There is no picture to export yet.'));
    return { format, description: 'The picture on screen', content };
  };
  return [
    picture('svg', svgOf),
    picture('png', pngOf),
    { format: 'csv' },
    { format: 'arrow' },
    { format: 'json' },
  ];
}

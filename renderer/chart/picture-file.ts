import { headingText, layoutHeading, type Heading } from '../../engine/figures/heading.ts';
import { layoutPlot, type Size } from '../../engine/figures/layout.ts';
import { palettes, type Theme } from '../../engine/figures/palette.ts';
import { panelGrid } from '../../engine/figures/panel-grid.ts';
import { plotSvg } from '../../engine/figures/plot-svg.ts';
import type { Plot } from '../../engine/figures/plot.ts';
import { withPngTitle } from '../../engine/figures/png.ts';
import { canvasPainter, paintCanvas } from './canvas-painter.ts';

/** A picture that the page draws into a file itself, since only the page knows what is on screen. */
export interface Sheet extends Size {
  readonly theme: Theme;
  readonly heading: Heading;
}

/** Pixels of a PNG to a CSS pixel. */
export const pngScale = 2;

/** A PNG of a picture under its heading. `draw` paints the picture from (0, 0), in pixels of the file. */
export async function titledPng(
  { width, height, theme, heading }: Sheet,
  draw: (context: CanvasRenderingContext2D) => void,
  background = palettes[theme].background,
): Promise<Blob> {
  const top = layoutHeading(heading, width);
  const canvas = Object.assign(document.createElement('canvas'), {
    width: width * pngScale,
    height: (height + top.height) * pngScale,
  });
  const context = canvas.getContext('2d');
  if (!context) throw new Error('The browser could not draw the picture.');
  context.fillStyle = background;
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.scale(pngScale, pngScale);
  top.draw(canvasPainter(context), theme);
  context.setTransform(1, 0, 0, 1, 0, top.height * pngScale);
  draw(context);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error('The picture is too large for the browser to save.');
  return new Blob([withPngTitle(new Uint8Array(await png.arrayBuffer()), headingText(heading))]);
}

export async function plotsFile(format: 'svg' | 'png', plots: readonly Plot[], sheet: Sheet): Promise<Blob> {
  if (format === 'svg') return new Blob([plotSvg(plots, sheet)]);
  const { columns, panel } = panelGrid(plots, sheet);
  const part = document.createElement('canvas');
  return titledPng(sheet, (context) =>
    plots.forEach((plot, index) => {
      paintCanvas(part, layoutPlot(plot, panel), sheet.theme, pngScale);
      context.drawImage(part, (index % columns) * part.width, Math.floor(index / columns) * part.height);
    }),
  );
}

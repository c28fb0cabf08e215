import { drawPlot } from './draw-plot.ts';
import { escapeMarkup } from './escape.ts';
import { headingText, layoutHeading, type Heading } from './heading.ts';
import { layoutPlot, defaultSize, type Size } from './layout.ts';
import { palettes, type Theme } from './palette.ts';
import { panelGrid } from './panel-grid.ts';
import type { Plot } from './plot.ts';
import { svgPainter } from './svg-painter.ts';
import { fontFamily } from './text-metrics.ts';

export interface SvgOptions extends Partial<Size> {
  readonly theme?: Theme;
  /** Adds to the height, so that the panels keep theirs. */
  readonly heading?: Heading;
}

/** A whole SVG document of one plot, or of several as panels. */
export function plotSvg(plots: Plot | readonly Plot[], options: SvgOptions = {}): string {
  const { width = defaultSize.width, height: panelsHeight = defaultSize.height, theme = 'light' } = options;
  const heading = layoutHeading(options.heading, width);
  const height = panelsHeight + heading.height;
  const panels = [plots].flat();
  const { columns, panel } = panelGrid(panels, { width, height: panelsHeight });
  const description = escapeMarkup(
    options.heading ? headingText(options.heading) : panels.map((plot) => plot.description).join(' '),
  );
  const parts = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`,
    ` role="img" font-family="${fontFamily}" style="font-variant-numeric:tabular-nums">`,
    `<title>${description}</title><rect width="${width}" height="${height}" fill="${palettes[theme].background}"/>`,
  ];
  heading.draw(svgPainter(parts), theme);
  panels.forEach((plot, index) => {
    const [left, top] = [(index % columns) * panel.width, Math.floor(index / columns) * panel.height];
    parts.push(`<g transform="translate(${left} ${top + heading.height})">`);
    drawPlot(svgPainter(parts), layoutPlot(plot, panel), theme);
    parts.push('</g>');
  });
  return `${parts.join('')}</svg>\n`;
}

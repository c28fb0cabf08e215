import { clamp } from '../numbers/clamp.ts';
import { crisp, drawLayer, strokeOf } from './draw-layers.ts';
import { lineHeight, margin, type Layout } from './layout.ts';
import { swatchWidth } from './legend.ts';
import { rectangle, type Painter } from './painter.ts';
import { palettes, type Theme } from './palette.ts';
import { fontSizes, textWidth, truncate } from './text-metrics.ts';

function drawAxes(painter: Painter, layout: Layout, theme: Theme): void {
  const { plot, area, xTicks, yTicks } = layout;
  const { grid, axis, muted } = palettes[theme];
  const [right, bottom] = [area.left + area.width, area.top + area.height];
  const across = (pixel: number): number[] => [area.left, crisp(pixel), right, crisp(pixel)];
  const upright = (pixel: number): number[] => [crisp(pixel), area.top, crisp(pixel), bottom];
  const gridLines = [
    ...xTicks.map(({ pixel }) => upright(pixel)),
    ...yTicks.map(({ pixel }) => across(pixel)),
  ];
  painter.stroke(gridLines, { color: grid, width: 1 });
  if (!plot.x.hidden) painter.stroke([across(bottom)], { color: axis, width: 1 });

  const tick = { color: muted, size: fontSizes.tick };
  for (const { label, pixel } of yTicks)
    painter.text(label, area.left - 7, pixel + 4, { ...tick, anchor: 'end' });
  for (const { label, pixel } of xTicks) {
    const reach = textWidth(label, tick.size) / 2 + 2;
    const x = clamp(pixel, reach, layout.width - reach);
    if (Math.abs(x - pixel) <= 16) painter.text(label, x, bottom + 16, { ...tick, anchor: 'middle' });
  }

  const name = { color: muted, size: fontSizes.label, anchor: 'middle' } as const;
  if (plot.x.label && !plot.x.hidden) {
    const text = truncate(plot.x.label, name.size, area.width);
    painter.text(text, area.left + area.width / 2, bottom + 16 + lineHeight, name);
  }
  if (plot.y.label && !plot.y.hidden) {
    const text = truncate(plot.y.label, name.size, area.height + 2 * margin);
    painter.text(text, margin + 9, area.top + area.height / 2, { ...name, turned: true });
  }
}

function drawLegend(painter: Painter, layout: Layout, theme: Theme): void {
  const lettering = { color: palettes[theme].text, size: fontSizes.tick, anchor: 'start' } as const;
  for (const { text, layer, left, row } of layout.legend) {
    const [x, y] = [margin + left, layout.legendTop + row * lineHeight + 7];
    painter.text(text, layer ? x + swatchWidth : x, y + 4, lettering);
    if (!layer) continue;
    const stroke = strokeOf(layer, theme);
    if (layer.kind === 'points') painter.dots([x + 8, y], 3.5, { color: stroke.color });
    else if (layer.kind === 'band' || layer.kind === 'bars') {
      painter.fill([rectangle(x + 1, y - 5, x + 15, y + 5)], {
        ...stroke,
        opacity: Math.min(1, (stroke.opacity ?? 1) * 1.3),
      });
    } else painter.stroke([[x + 1, y, x + 15, y]], { ...stroke, width: 2, opacity: 1 });
  }
}

/** Draws a whole chart but for its background. */
export function drawPlot(painter: Painter, layout: Layout, theme: Theme): void {
  const { plot, area, noteLines } = layout;
  const { text, muted } = palettes[theme];
  if (plot.title) {
    const title = truncate(plot.title, fontSizes.title * 1.04, layout.width - 2 * margin);
    painter.text(title, margin, margin + 10, {
      color: text,
      size: fontSizes.title,
      anchor: 'start',
      bold: true,
    });
  }
  drawLegend(painter, layout, theme);
  drawAxes(painter, layout, theme);
  painter.clip(area, () => plot.layers.forEach((layer) => drawLayer(painter, layout, layer, theme)));
  noteLines.forEach((line, index) => {
    const y = layout.height - margin + 3 - (noteLines.length - 1 - index) * lineHeight;
    painter.text(line, margin, y, { color: muted, size: fontSizes.tick, anchor: 'start' });
  });
}

import { drawPlot } from '../../engine/figures/draw-plot.ts';
import type { Layout } from '../../engine/figures/layout.ts';
import {
  dashPattern,
  type Bitmap,
  type Paint,
  type Painter,
  type Polyline,
} from '../../engine/figures/painter.ts';
import { palettes, type Theme } from '../../engine/figures/palette.ts';
import { fontFamily } from '../../engine/figures/text-metrics.ts';

export const canvasFont = (size: number, bold = false): string =>
  `${bold ? 600 : 400} ${size}px ${fontFamily}`;

const coloured = new WeakMap<object, { look: string; canvas: OffscreenCanvas }>();

function canvasOf({ source, colors, width, height, rgba }: Bitmap): OffscreenCanvas {
  const [look, known] = [colors.join(), coloured.get(source)];
  if (known?.look === look) return known.canvas;
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d')?.putImageData(new ImageData(rgba(), width, height), 0, 0);
  coloured.set(source, { look, canvas });
  return canvas;
}

export function canvasPainter(context: CanvasRenderingContext2D): Painter {
  const dip = ({ color, opacity = 1 }: Paint): void => {
    context.fillStyle = context.strokeStyle = color;
    context.globalAlpha = opacity;
  };
  const trace = (lines: readonly Polyline[]): void => {
    context.beginPath();
    for (const line of lines) {
      context.moveTo(line[0], line[1]);
      for (let index = 2; index < line.length; index += 2) context.lineTo(line[index], line[index + 1]);
    }
  };
  return {
    stroke(lines, stroke) {
      dip(stroke);
      context.lineWidth = stroke.width;
      // Round joins cost several times as much, and at these widths look the same.
      context.lineJoin = 'bevel';
      context.setLineDash(stroke.dashed ? dashPattern : []);
      trace(lines);
      context.stroke();
    },
    fill(polygons, paint) {
      dip(paint);
      trace(polygons);
      context.fill();
    },
    dots(centres, radius, paint) {
      dip(paint);
      for (let index = 0; index < centres.length; index += 2) {
        context.beginPath();
        context.arc(centres[index], centres[index + 1], radius, 0, 2 * Math.PI);
        context.fill();
      }
    },
    text(text, x, y, lettering) {
      dip(lettering);
      context.font = canvasFont(lettering.size, lettering.bold);
      context.textAlign = lettering.anchor === 'middle' ? 'center' : lettering.anchor;
      const upright = context.getTransform();
      context.translate(Math.round(x), Math.round(y));
      if (lettering.turned) context.rotate(-Math.PI / 2);
      context.fillText(text, 0, 0);
      context.setTransform(upright);
    },
    image(bitmap, { left, top, width, height }, opacity) {
      context.globalAlpha = opacity;
      context.drawImage(canvasOf(bitmap), left, top, width, height);
    },
    clip({ left, top, width, height }, draw) {
      context.save();
      context.beginPath();
      context.rect(left, top, width, height);
      context.clip();
      draw();
      context.restore();
    },
  };
}

/** Draws a chart over the whole canvas, with `ratio` device pixels to a CSS pixel. */
export function paintCanvas(canvas: HTMLCanvasElement, layout: Layout, theme: Theme, ratio: number): void {
  const context = canvas.getContext('2d');
  if (!context) return;
  const [width, height] = [Math.round(layout.width * ratio), Math.round(layout.height * ratio)];
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  context.setTransform(ratio, 0, 0, ratio, 0, 0);
  context.globalAlpha = 1;
  context.fillStyle = palettes[theme].background;
  context.fillRect(0, 0, layout.width + 1, layout.height + 1);
  drawPlot(canvasPainter(context), layout, theme);
}

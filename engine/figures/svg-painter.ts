import { escapeMarkup } from './escape.ts';
import type { Box } from './layout.ts';
import { dashPattern, type Paint, type Painter, type Polyline } from './painter.ts';
import { encodePng, pngDataUrl } from './png.ts';

const short = (pixel: number): number => Math.round(pixel * 10) / 10;

export const pathData = (line: Polyline): string => `M${line.map(short).join(' ')}`;

const boxAttributes = ({ left, top, width, height }: Box): string =>
  `x="${short(left)}" y="${short(top)}" width="${short(width)}" height="${short(height)}"`;

function paintAttributes(role: 'fill' | 'stroke', { color, opacity = 1 }: Paint): string {
  return `${role}="${color}"${opacity < 1 ? ` ${role}-opacity="${Number(opacity.toFixed(3))}"` : ''}`;
}

/** Appends elements to `parts`, with plain attributes only, so that any rasteriser reads them. */
export function svgPainter(parts: string[]): Painter {
  return {
    stroke(lines, stroke) {
      if (lines.length === 0) return;
      const dashes = stroke.dashed ? ` stroke-dasharray="${dashPattern.join(' ')}"` : '';
      const look = `${paintAttributes('stroke', stroke)} stroke-width="${stroke.width}"${dashes}`;
      parts.push(`<path d="${lines.map(pathData).join('')}" fill="none" ${look} stroke-linejoin="round"/>`);
    },
    fill(polygons, paint) {
      if (polygons.length === 0) return;
      parts.push(`<path d="${polygons.map(pathData).join('Z')}Z" ${paintAttributes('fill', paint)}/>`);
    },
    dots(centres, radius, paint) {
      if (centres.length === 0) return;
      parts.push(`<g ${paintAttributes('fill', paint)}>`);
      for (let index = 0; index < centres.length; index += 2) {
        parts.push(`<circle cx="${short(centres[index])}" cy="${short(centres[index + 1])}" r="${radius}"/>`);
      }
      parts.push('</g>');
    },
    text(text, x, y, lettering) {
      const place = lettering.turned
        ? `transform="translate(${short(x)} ${short(y)}) rotate(-90)"`
        : `x="${short(x)}" y="${short(y)}"`;
      const font = `font-size="${lettering.size}"${lettering.bold ? ' font-weight="600"' : ''}`;
      const look = `text-anchor="${lettering.anchor}" ${paintAttributes('fill', lettering)}`;
      parts.push(`<text ${place} ${font} ${look}>${escapeMarkup(text)}</text>`);
    },
    image({ width, height, rgba }, box, opacity) {
      const source = pngDataUrl(encodePng({ width, height, pixels: rgba() }));
      parts.push(
        `<image ${boxAttributes(box)} preserveAspectRatio="none" opacity="${opacity}" href="${source}"/>`,
      );
    },
    clip(box, draw) {
      // The id encodes the shape, so two charts in one HTML page share an id only for the same shape.
      const id = `clip-${[box.left, box.top, box.width, box.height].map(Math.round).join('-')}`;
      parts.push(`<clipPath id="${id}"><rect ${boxAttributes(box)}/></clipPath><g clip-path="url(#${id})">`);
      draw();
      parts.push('</g>');
    },
  };
}

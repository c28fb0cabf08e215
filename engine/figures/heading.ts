import { lineHeight, margin } from './layout.ts';
import type { Painter } from './painter.ts';
import { palettes, type Theme } from './palette.ts';
import { fontSizes, wrap } from './text-metrics.ts';

/** What an exported picture is, set above all its panels. */
export interface Heading {
  readonly title: string;
  readonly subtitle?: string;
  /** Paragraphs under the subtitle. */
  readonly details?: readonly string[];
}

export interface HeadingLayout {
  readonly height: number;
  draw(painter: Painter, theme: Theme): void;
}

const titleSize = 16;
const titleLineHeight = 22;
const maxLines = 4;

export const headingText = ({ title, subtitle }: Heading): string =>
  subtitle ? `${title}. ${subtitle}` : title;

export function layoutHeading(heading: Heading | undefined, width: number): HeadingLayout {
  const room = width - 2 * margin;
  // Bold letters are wider than the estimate allows for.
  const titles = wrap(heading?.title ?? '', titleSize * 1.04, room, maxLines);
  const subtitles = [heading?.subtitle ?? '', ...(heading?.details ?? [])].flatMap((text) =>
    wrap(text, fontSizes.label, room, maxLines),
  );
  const subtitleTop = margin + titles.length * titleLineHeight;
  return {
    height: heading ? subtitleTop + subtitles.length * lineHeight + 4 : 0,
    draw(painter, theme) {
      const { text, muted } = palettes[theme];
      titles.forEach((line, row) =>
        painter.text(line, margin, margin + 15 + row * titleLineHeight, {
          color: text,
          size: titleSize,
          anchor: 'start',
          bold: true,
        }),
      );
      subtitles.forEach((line, row) =>
        painter.text(line, margin, subtitleTop + 12 + row * lineHeight, {
          color: muted,
          size: fontSizes.label,
          anchor: 'start',
        }),
      );
    },
  };
}

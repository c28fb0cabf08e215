import type { Ink } from './plot.ts';

export type Theme = 'light' | 'dark';

export interface Palette {
  readonly background: string;
  readonly text: string;
  readonly muted: string;
  readonly grid: string;
  readonly axis: string;
  readonly up: string;
  readonly down: string;
  /** Hues after Okabe and Ito, which stay apart under the common colour blindnesses. The first is the accent. */
  readonly series: readonly string[];
}

export const palettes: Readonly<Record<Theme, Palette>> = {
  light: {
    background: '#ffffff',
    text: '#1b2028',
    muted: '#5d6675',
    grid: '#edeff3',
    axis: '#c9ced7',
    up: '#0b8a7a',
    down: '#d1491f',
    series: ['#2f62d9', '#dd7a00', '#00906c', '#c4609a', '#3aa2d8', '#b93a12', '#55348f', '#5e2a44'],
  },
  dark: {
    background: '#14171c',
    text: '#e6e9ee',
    muted: '#98a1b0',
    grid: '#21262e',
    axis: '#3d4551',
    up: '#35c4ae',
    down: '#ff8159',
    series: ['#7aa5ff', '#f5a93b', '#2fc39b', '#e58bbd', '#9bdcf7', '#f0714a', '#ac5ec6', '#fae092'],
  },
};

/** Mid tones that read on either background, for pictures that cannot know the theme. */
export const neutralSeries: readonly string[] = [
  '#5585ee',
  '#e8921c',
  '#17a983',
  '#d475ab',
  '#56b4e9',
  '#dc5a2e',
];

export function inkColor(ink: Ink | undefined, theme: Theme): string {
  const palette = palettes[theme];
  return typeof ink === 'string' ? palette[ink] : palette.series[(ink ?? 0) % palette.series.length];
}

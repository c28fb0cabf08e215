import type { Theme } from '../../figures/palette.ts';
import type { PictureOptions } from '../../run/simulation.ts';
import { parseFields, type Values } from '../../spec/fields.ts';
import { boundsOf, type Bounds } from '../analysis/bounds.ts';
import type { GridResult } from '../result.ts';
import { gridPictureFields } from './picture-fields.ts';

export interface Picture
  extends Values<typeof gridPictureFields>, Pick<PictureOptions, 'width' | 'height' | 'scale'> {
  readonly theme: Theme;
  /** The cells that it frames. */
  readonly bounds: Bounds;
}

export function clusterBounds({ cells }: GridResult): Bounds {
  const { left, top, width, height } = boundsOf(cells);
  const margin = Math.ceil(0.04 * Math.max(width, height));
  return { left: left - margin, top: top - margin, width: width + 2 * margin, height: height + 2 * margin };
}

export function pictureOf(result: GridResult, options: PictureOptions): Picture {
  const { width, height, scale, theme = 'light', ...own } = options;
  const { mode, size } = result.spec;
  const chosen = parseFields(gridPictureFields, own);
  const crop = chosen.crop ?? (mode === 'dla' ? 'cluster' : 'grid');
  const bounds = crop === 'cluster' ? clusterBounds(result) : { left: 1, top: 1, width: size, height: size };
  return { ...chosen, width, height, scale, theme, bounds };
}

/** Pixels to a cell: as given, or what fits the given size, or a whole number that comes near `usualSide`. */
export function scaleOf({ scale, width, height, bounds }: Picture, usualSide: number): number {
  const fitting = Math.min((width ?? Infinity) / bounds.width, (height ?? Infinity) / bounds.height);
  if (scale !== undefined || fitting < Infinity) return scale ?? fitting;
  const usual = usualSide / Math.max(bounds.width, bounds.height);
  return usual < 0.5 ? usual : Math.round(usual);
}

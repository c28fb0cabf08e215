import type { Theme } from '../../figures/palette.ts';
import type { PictureOptions } from '../../job/simulation.ts';
import { parseFields, type Values } from '../../spec/fields.ts';
import { boundsOf, type Bounds } from '../analysis/bounds.ts';
import type { GridResult } from '../result.ts';
import { framed, scaleNear, defaultSides } from './framing.ts';
import { gridPictureFields } from './picture-fields.ts';

export interface Picture
  extends Values<typeof gridPictureFields>, Pick<PictureOptions, 'width' | 'height' | 'scale'> {
  readonly theme: Theme;
  /** The cells that it frames. */
  readonly bounds: Bounds;
}

export function pictureOf(result: GridResult, options: PictureOptions): Picture {
  const { width, height, scale, theme = 'light', ...own } = options;
  const chosen = parseFields(gridPictureFields, own);
  const bounds = framed(result.spec, boundsOf(result.cells), chosen.crop);
  return { ...chosen, width, height, scale, theme, bounds };
}

/** Pixels to a cell: as given, or what fits the given size, or the format's default. */
export function scaleOf(
  { scale, width, height, bounds }: Picture,
  format: keyof typeof defaultSides,
): number {
  const fitting = Math.min((width ?? Infinity) / bounds.width, (height ?? Infinity) / bounds.height);
  return scale ?? (fitting < Infinity ? fitting : scaleNear(defaultSides[format], bounds));
}

import type { Theme } from '../../figures/palette.ts';
import type { PictureOptions } from '../../job/simulation.ts';
import { parseFields, type Values } from '../../spec/fields.ts';
import { boundsOf, type Bounds } from '../analysis/bounds.ts';
import type { GridResult } from '../result.ts';
import { countUpTo } from './count-up-to.ts';
import { framed, scaleNear, defaultSides } from './framing.ts';
import { gridPictureFields, screenFields } from './picture-fields.ts';
import { timelineOf } from './timeline.ts';

const ownFields = { ...gridPictureFields, ...screenFields };

export interface Picture
  extends Values<typeof ownFields>, Pick<PictureOptions, 'width' | 'height' | 'scale'> {
  readonly theme: Theme;
  /** The cells that it frames. */
  readonly bounds: Bounds;
  /** How many cells have grown by its time. */
  readonly cellCount: number;
}

export function pictureOf(result: GridResult, options: PictureOptions): Picture {
  const { width, height, scale, theme = 'light', ...own } = options;
  const chosen = parseFields(ownFields, own);
  const cellCount =
    chosen.time === undefined ? result.cells.x.length : countUpTo(timelineOf(result).cellTimes, chosen.time);
  const bounds = chosen.region ?? framed(result.spec, boundsOf(result.cells), chosen.crop);
  return { ...chosen, width, height, scale, theme, bounds, cellCount };
}

/** Pixels to a cell: as given, or what fits the given size, or the format's default. */
export function scaleOf(
  { scale, width, height, bounds }: Picture,
  format: keyof typeof defaultSides,
): number {
  const fitting = Math.min((width ?? Infinity) / bounds.width, (height ?? Infinity) / bounds.height);
  return scale ?? (fitting < Infinity ? fitting : scaleNear(defaultSides[format], bounds));
}

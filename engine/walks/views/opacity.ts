import { clamp } from '../../numbers/clamp.ts';

/** More walks than this read better as a density in one colour. */
export const maxColoured = 60;

/** Fainter as walks pile up, so that the crowd's shape shows through. A long trail also piles up on itself. */
export function defaultOpacity(walks: number, trailSteps = 0): number {
  const opacity = clamp(4 / Math.sqrt(walks), 0.08, 1);
  const overlaps = walks > maxColoured ? Math.max(1, trailSteps / 300) : 1;
  return Math.max(1, Math.round((50 * opacity) / Math.sqrt(overlaps))) / 50;
}

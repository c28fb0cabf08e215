import { clamp } from '../../figures/scale.ts';

/** Fainter as walks pile up, so that the crowd's shape shows through. */
export const usualOpacity = (walks: number): number =>
  clamp(Math.round(200 / Math.sqrt(walks)) / 50, 0.08, 1);

/** The pilot takes one path from each of 512 equal stretches, in case paths differ with their index. */
import { pilotPaths } from './binning.ts';

const goldenRatio = (1 + Math.sqrt(5)) / 2;

/** The golden ratio moves the pick about within its stretch, so that it cannot fall in step with a period. */
export function pilotPath(stretch: number, paths: number): number {
  const start = Math.ceil((stretch * paths) / pilotPaths);
  const end = Math.ceil(((stretch + 1) * paths) / pilotPaths);
  const turns = stretch * goldenRatio;
  return start + Math.floor((turns - Math.floor(turns)) * (end - start));
}

export const isPilot = (path: number, paths: number): boolean =>
  pilotPath(Math.floor((path * pilotPaths) / paths), paths) === path;

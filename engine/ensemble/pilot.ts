/** The pilot is a stratified sample, one path from each of 512 equal strata, in case paths vary with their index. */
import { pilotPaths } from './binning.ts';

const goldenRatio = (1 + Math.sqrt(5)) / 2;

/** A golden-ratio sequence sets the offset within each stratum, to avoid aliasing with periodic paths. */
export function pilotPath(stratum: number, paths: number): number {
  const start = Math.ceil((stratum * paths) / pilotPaths);
  const end = Math.ceil(((stratum + 1) * paths) / pilotPaths);
  const phase = stratum * goldenRatio;
  return start + Math.floor((phase - Math.floor(phase)) * (end - start));
}

export const isPilot = (path: number, paths: number): boolean =>
  pilotPath(Math.floor((path * pilotPaths) / paths), paths) === path;

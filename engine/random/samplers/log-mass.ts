import { log } from '../portable-math.ts';
import { binomialMass, poissonMass } from './masses.ts';

export const poissonLogMass = (count: number, mean: number): number => log(poissonMass(count, mean));
export const binomialLogMass = (count: number, size: number, prob: number): number =>
  log(binomialMass(count, size, prob));

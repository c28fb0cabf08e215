import { readFileSync } from 'node:fs';
import path from 'node:path';
import { filesIn } from '../support/guests.ts';

/** The name of a generator that every bundle of lib-r-math.js holds, and a constant of its gamma sampler. */
const traces = /MERSENNE_TWISTER|\.0416666664|\.04166669/;

/** The scripts under a folder that hold code of lib-r-math.js. */
export const filesWithRSamplers = (folder: string) =>
  filesIn(folder).filter(
    (file) => /\.[cm]?js$/.test(file) && traces.test(readFileSync(path.join(folder, file), 'utf8')),
  );

// The public API in Node. A name here takes the place of the same name in the engine's list.
export * from '../engine/library.ts';
export { Walk } from './feed/public.ts';
export * from './r/public.ts';
export { run, runToFile, type FileOptions } from './run.ts';

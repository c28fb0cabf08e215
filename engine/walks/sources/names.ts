/** The generators of the package seedrandom; the one under its own name is ARC4. */
export const seedrandomSources = [
  'seedrandom',
  'alea',
  'xor128',
  'tychei',
  'xorwow',
  'xor4096',
  'xorshift7',
] as const;

/** These ignore the seed: a run gets their bytes as its `data`. */
export const unseededSources = ['system', 'file', 'quantum'] as const;

export const sources = ['default', ...seedrandomSources, ...unseededSources] as const;

export type SeedrandomSource = (typeof seedrandomSources)[number];
export type UnseededSource = (typeof unseededSources)[number];
export type Source = (typeof sources)[number];

export function isUnseeded(source: unknown): source is UnseededSource {
  return unseededSources.includes(source as UnseededSource);
}

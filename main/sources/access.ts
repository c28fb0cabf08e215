import path from 'node:path';
import type { Access, Files, QuantumSource } from '../../service/runs/supply.ts';

// The readers load on first use, since most runs need only their seed.

export const quantumSource =
  (apiKey?: string): QuantumSource =>
  async (count, { signal, onProgress, onNotice }) =>
    (await import('./quantum.ts')).quantumBytes(count, { apiKey, signal, onProgress, onNotice });

export const filesIn = (folder: string): Files => ({
  read: async (name, limit) =>
    (await import('../files/read-limited.ts')).readLimited(
      name === '-' ? '-' : path.resolve(folder, name),
      limit,
    ),
  readRange: async (name, start, count) =>
    (await import('../files/read-range.ts')).readRange(path.resolve(folder, name), start, count, name),
});

/** For a spec that the user gave to the CLI or the library: it may read files, from `folder`, and use the network. */
export const userAccess = (folder = process.cwd()): Access => ({
  files: filesIn(folder),
  quantum: quantumSource(),
});

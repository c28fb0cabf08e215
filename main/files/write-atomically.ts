import { open, realpath, rename, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import type { Chunks } from '../../service/export/export-run.ts';
import { fileProblem } from './file-problem.ts';

async function writeChunks(
  file: string,
  flags: string,
  mode: number | undefined,
  chunks: Chunks,
  signal?: AbortSignal,
): Promise<void> {
  const handle = await open(file, flags, mode);
  try {
    for await (const chunk of chunks) {
      signal?.throwIfAborted();
      await handle.writeFile(chunk);
    }
    signal?.throwIfAborted();
  } finally {
    await handle.close();
  }
}

/** The file appears whole or not at all, and one that it would replace survives a failure or a cancel. */
export async function writeAtomically(file: string, chunks: Chunks, signal?: AbortSignal): Promise<void> {
  const existing = await stat(file).catch(() => undefined);
  const target = existing?.isFile() ? await realpath(file) : file;
  const partial = path.join(path.dirname(target), `.meander-${crypto.randomUUID()}.part`);
  try {
    // A pipe or a device cannot be replaced.
    if (existing && !existing.isFile()) return await writeChunks(file, 'w', undefined, chunks, signal);
    await writeChunks(partial, 'wx', existing?.mode, chunks, signal);
    await rename(partial, target);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => {});
    throw fileProblem(error, 'write', file);
  }
}

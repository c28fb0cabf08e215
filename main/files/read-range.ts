import { createReadStream } from 'node:fs';
import { fileProblem } from './file-problem.ts';

/** `count` bytes from `start`, or fewer where the file ends. `name` is what an error calls it. */
export async function readRange(
  file: string,
  start: number,
  count: number,
  name = file,
): Promise<Uint8Array> {
  try {
    // A pipe or a device cannot seek, not even to 0.
    const place = start > 0 ? { start } : {};
    return Buffer.concat(await createReadStream(file, { ...place, end: start + count - 1 }).toArray());
  } catch (error) {
    throw fileProblem(error, 'read', name);
  }
}

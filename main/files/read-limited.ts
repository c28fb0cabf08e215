import { createReadStream, statSync } from 'node:fs';
import { InputError } from '../../engine/spec/input-error.ts';
import { fileProblem } from './file-problem.ts';

/** A whole file, or standard input for `-`. One past the limit is refused, unread where its size is known. */
export async function readLimited(file: string, limit: number): Promise<Uint8Array> {
  const refuseAbove = (size: number): void => {
    if (size > limit)
      throw new InputError(
        `${file === '-' ? 'The input' : file} is larger than the limit of ${Math.round(limit / 1e6)} MB.`,
      );
  };
  try {
    if (file !== '-') refuseAbove(statSync(file).size);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of file === '-'
      ? process.stdin
      : createReadStream(file, { highWaterMark: 1 << 20 })) {
      refuseAbove((size += (chunk as Buffer).length));
      chunks.push(chunk as Buffer);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw fileProblem(error, 'read', file);
  }
}

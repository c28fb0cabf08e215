import type { Chunks } from './export/export-run.ts';
import { writeAtomically } from '../main/files/write-atomically.ts';
import type { CallContext } from './call.ts';

export type Delivery =
  | { readonly kind: 'saved'; readonly path: string }
  | { readonly kind: 'download'; readonly url: string }
  | { readonly kind: 'cancelled' };

const maxStemLength = 80;

/** A name that every file system takes. */
function fileNameFor(name: string, extension: string): string {
  const stem = name.replace(/[\p{Cc}\p{Cs}<>:"/\\|?*]+/gu, ' ').replace(/^[\s.]+/, '');
  return `${[...stem].slice(0, maxStemLength).join('').trim() || 'Untitled'}.${extension}`;
}

/** Hands a file to the user: through a save dialog in the desktop app, as a download in a browser. */
export async function deliver(
  { services, signal }: CallContext,
  file: { readonly name: string; readonly extension: string; content(): Chunks | Promise<Chunks> },
): Promise<Delivery> {
  const fileName = fileNameFor(file.name, file.extension);
  if (!services.desktop) {
    return { kind: 'download', url: await services.downloads.add(fileName, await file.content(), signal) };
  }
  const path = await services.desktop.chooseSavePath(fileName);
  if (path === undefined) return { kind: 'cancelled' };
  await writeAtomically(path, await file.content(), signal);
  return { kind: 'saved', path };
}

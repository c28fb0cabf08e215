import type { Chunks } from './export/export-run.ts';
import type { CallContext } from './call.ts';
import type { Delivery } from './services.ts';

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
  return services.saveFile(fileNameFor(file.name, file.extension), file.content, signal);
}

import type { LargestSessionFile, LibraryEntry } from '../../service/calls/sessions.ts';
import { api } from '../api/client.ts';
import { showError } from '../kit/toast.tsx';

const maxFileBytes: LargestSessionFile = 400_000_000;

/** Fired on the window after an import, so that a library on the page shows it. */
export const importedEvent = 'sessions-imported';

async function importFile(file: File): Promise<LibraryEntry> {
  if (file.size > maxFileBytes)
    throw new Error(`${file.name} is larger than the limit of ${maxFileBytes / 1e6} MB.`);
  return api('sessions.import', { fileName: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
}

/** Adds each valid file to the library, and reports an error for each of the rest. */
export async function importFiles(files: readonly File[]): Promise<LibraryEntry[]> {
  const entries: LibraryEntry[] = [];
  for (const file of files) await importFile(file).then((entry) => entries.push(entry), showError);
  dispatchEvent(new Event(importedEvent));
  return entries;
}

export function importedMessage(entries: readonly LibraryEntry[]): string {
  return entries.length === 1 ? `Imported “${entries[0].name}”` : `Imported ${entries.length} sessions`;
}

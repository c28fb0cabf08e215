import { cleanName, limits } from './session.ts';
import type { SessionRecords } from './storage.ts';

/** A name without the number that `freeName` adds. */
export const stemOf = (name: string): string => name.replace(/ \(\d{1,6}\)$/, '');

/** The name itself when no other session has it, else "name (2)", "name (3)" and so on. */
export function freeName(records: SessionRecords, wanted: string, ownId: string): string {
  const stem = stemOf(wanted);
  let name = wanted;
  for (let count = 2; (records.idNamed(name) ?? ownId) !== ownId; count++) {
    const suffix = ` (${count})`;
    name = cleanName(stem.slice(0, limits.nameCharacters - suffix.length) + suffix);
  }
  return name;
}

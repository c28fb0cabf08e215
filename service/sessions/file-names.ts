import { isRecord } from '../../engine/spec/fields.ts';

const pathKeys = new Set(['file', 'files']);

/**
 * A spec or view with each path cut down to the file's name: the folders would give away the user's name.
 * It looks at every depth, as a view may hold a spec. A session may come from any system, so both slashes count.
 */
export function withoutFolders(value: unknown, isPath = false): unknown {
  if (typeof value === 'string') return isPath ? value.replace(/^.*[\\/](?=.)/s, '') : value;
  if (Array.isArray(value)) return value.map((item) => withoutFolders(item, isPath));
  if (!isRecord(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, withoutFolders(item, pathKeys.has(key))]),
  );
}

import type { VersionContent } from './storage.ts';

const maxListed = 3;

interface Change {
  readonly key: string;
  readonly before: unknown;
  readonly after: unknown;
}

const hasParts = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

function* differences(key: string, before: unknown, after: unknown): Generator<Change> {
  if (before === after) return;
  if (!hasParts(before) || !hasParts(after)) return yield { key, before, after };
  const isList = Array.isArray(after);
  if (isList && (before.length !== after.length || !after.every(hasParts) || after.some(Array.isArray))) {
    if (JSON.stringify(before) !== JSON.stringify(after)) yield { key, before, after };
    return;
  }
  for (const part of new Set([...Object.keys(after), ...Object.keys(before)]))
    yield* differences(isList ? key : part, before[part], after[part]);
}

function textOf({ key, before, after }: Change): string {
  const name = key.replace(/(?<=[a-z])[A-Z]/g, (first) => ` ${first.toLowerCase()}`);
  if (typeof before === 'number' && typeof after === 'number') return `${name} ${before} → ${after}`;
  return `${name} ${before === undefined ? 'set' : after === undefined ? 'unset' : 'changed'}`;
}

/** What tells a version from the one before it, in a few words: "steps 41 → 42, script changed". */
export function describeChanges(before: VersionContent, after: VersionContent): string {
  const all = [
    ...differences('data', before.dataHash ?? undefined, after.dataHash ?? undefined),
    ...differences('spec', JSON.parse(before.spec), JSON.parse(after.spec)),
    ...differences('view', JSON.parse(before.view), JSON.parse(after.view)),
  ];
  // A save during a run leaves defaults out, so a field that only one side has says least.
  const edited = all.filter((change) => change.before !== undefined && change.after !== undefined);
  const listed = (edited.length > 0 ? edited : all).slice(0, maxListed).map(textOf);
  return [...listed, ...(listed.length < all.length ? ['…'] : [])].join(', ');
}

const maxSteps = 200;
/** Changes to one field within this time, as in a drag, are one step. */
const gestureMs = 900;

export interface History<T> {
  readonly past: readonly T[];
  readonly present: T;
  readonly future: readonly T[];
  readonly lastEdit?: { readonly gesture: string; readonly at: number };
}

export const startHistory = <T>(present: T): History<T> => ({ past: [], present, future: [] });

export function edit<T>(
  { past, present, lastEdit }: History<T>,
  next: T,
  gesture: string | undefined,
  at: number,
): History<T> {
  const continues = gesture !== undefined && lastEdit?.gesture === gesture && at - lastEdit.at < gestureMs;
  return {
    past: continues ? past : [...past.slice(1 - maxSteps), present],
    present: next,
    future: [],
    lastEdit: gesture === undefined ? undefined : { gesture, at },
  };
}

export function undo<T>(history: History<T>): History<T> {
  const { past, present, future } = history;
  return past.length === 0
    ? history
    : { past: past.slice(0, -1), present: past[past.length - 1], future: [present, ...future] };
}

export function redo<T>(history: History<T>): History<T> {
  const { past, present, future } = history;
  return future.length === 0
    ? history
    : { past: [...past, present], present: future[0], future: future.slice(1) };
}

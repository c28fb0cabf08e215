const isContainer = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

/** The value at a dotted path such as `params.sd` or `stocks.2.name`. */
export function valueAt(root: unknown, path: string): unknown {
  return path.split('.').reduce((value, key) => (isContainer(value) ? value[key] : undefined), root);
}

/** A copy with the value at `path` replaced. `undefined` removes an object's key. */
export function withValueAt<T>(root: T, path: string, value: unknown): T {
  const [key, ...rest] = path.split('.');
  const container = isContainer(root) ? root : {};
  const child = rest.length > 0 ? withValueAt(valueAt(container, key), rest.join('.'), value) : value;
  if (Array.isArray(container)) return Object.assign([...container], { [key]: child }) as T;
  const entries = Object.entries({ ...container, [key]: child });
  return Object.fromEntries(entries.filter(([, item]) => item !== undefined)) as T;
}

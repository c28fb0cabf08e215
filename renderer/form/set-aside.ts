type Values = Readonly<Record<string, unknown>>;

/**
 * A choice may hide fields that no longer apply, and the spec must then leave them out. Their values wait in
 * `aside`, and return when the fields do, so that trying a choice and going back changes nothing.
 */
export function setAside(
  spec: Values,
  aside: Values,
  hiddenBefore: readonly string[],
  hiddenAfter: readonly string[],
): { spec: Values; aside: Values } {
  const waiting = Object.entries(aside).filter(([name]) => hiddenBefore.includes(name));
  const all = [...waiting, ...Object.entries(spec)].filter(([, value]) => value !== undefined);
  return {
    spec: Object.fromEntries(all.filter(([name]) => !hiddenAfter.includes(name))),
    aside: Object.fromEntries(all.filter(([name]) => hiddenAfter.includes(name))),
  };
}

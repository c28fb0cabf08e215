/** Numbers. `null`, which JSON has for one that is not finite, counts as NaN. */
export type Values = ArrayLike<number | null>;

/** A copy, since the constructor alone would turn `null` into 0. */
export function floatsOf(values: Values): Float64Array {
  if (values instanceof Float64Array) return values.slice();
  const floats = new Float64Array(values.length);
  for (let index = 0; index < floats.length; index++) floats[index] = values[index] ?? NaN;
  return floats;
}

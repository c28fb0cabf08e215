interface Joinable<Part> {
  set(part: Part, offset: number): void;
}

/** Typed arrays end to end, in a new one of `type`. */
export function concat<Part extends ArrayLike<number>, Whole extends Joinable<Part>>(
  type: new (length: number) => Whole,
  parts: readonly Part[],
): Whole {
  const whole = new type(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

export const concatBytes = (parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> =>
  concat<Uint8Array, Uint8Array<ArrayBuffer>>(Uint8Array, parts);

const wordRange = 2 ** 32;
const safeRange = 2 ** 53;
// Up to here, a word times the count is exact in a double.
const smallCount = 2 ** 21;

/** An unbiased integer below `count`, by Lemire's (2019) multiplication, or by remainder when it is large. */
export function below(words: { uint32(): number }, count: number): number {
  if (count <= smallCount) {
    for (;;) {
      const word = words.uint32();
      const fraction = Math.imul(word, count) >>> 0;
      if (fraction >= count || !(fraction < wordRange % count)) return ((word * count) / wordRange) | 0;
    }
  }
  const limit = safeRange - (safeRange % count);
  for (;;) {
    const value = words.uint32() * smallCount + (words.uint32() >>> 11);
    if (!(value >= limit)) return value % count;
  }
}

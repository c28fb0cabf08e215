function expandLzw(data: number[], rootBits: number): number[] {
  const clear = 1 << rootBits;
  const pixels: number[] = [];
  let table: number[][] = [];
  let previous: number[] | undefined;
  for (let at = 0, bits = rootBits + 1; ;) {
    let code = 0;
    for (let bit = 0; bit < bits; bit++, at++) code |= ((data[at >> 3] >> (at & 7)) & 1) << bit;
    if (code === clear + 1) return pixels;
    if (code === clear) {
      [table, previous, bits] = [
        Array.from({ length: clear + 2 }, (_, root) => [root]),
        undefined,
        rootBits + 1,
      ];
      continue;
    }
    const run: number[] = table[code] ?? [...previous!, previous![0]];
    if (previous) table.push([...previous, run[0]]);
    if (table.length === 1 << bits && bits < 12) bits++;
    pixels.push(...run);
    previous = run;
  }
}

/** What a viewer shows at each frame, for full-size frames that use the global 256-colour table. */
export function decodeGif(bytes: Uint8Array): number[][] {
  let at = 13 + 3 * 256;
  const blocks = () => {
    const data: number[] = [];
    for (let length = bytes[at++]; length > 0; length = bytes[at++])
      data.push(...bytes.subarray(at, (at += length)));
    return data;
  };
  const frames: number[][] = [];
  let seeThrough = -1;
  while (bytes[at] !== 0x3b) {
    if (bytes[at] === 0x21) {
      const isControl = bytes[(at += 2) - 1] === 0xf9;
      const [flags, , , index] = blocks();
      if (isControl) seeThrough = flags & 1 && ((flags >> 2) & 7) === 1 ? index : -1;
    } else {
      const rootBits = bytes[(at += 11) - 1];
      const below = frames.at(-1);
      frames.push(
        expandLzw(blocks(), rootBits).map((pixel, place) => (pixel === seeThrough ? below![place] : pixel)),
      );
    }
  }
  return frames;
}

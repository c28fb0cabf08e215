/** The one call of Node's `crypto` that lib-r-math.js makes, for the library's build for pages. */
export function randomBytes(count: number): { readUInt32BE(offset: number): number } {
  const bytes = new DataView(crypto.getRandomValues(new Uint8Array(count)).buffer);
  return { readUInt32BE: (offset) => bytes.getUint32(offset) };
}

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeFrame, encodeFrame, readFrames } from '../../../engine/job/wire.ts';

const message = {
  text: 'é\0"',
  numbers: [NaN, Infinity, -Infinity, 0.1],
  bytes: Uint8Array.of(1, 2, 3),
  nested: [{ floats: Float64Array.of(0, NaN, 5e-324).subarray(1), empty: new Int32Array() }],
};

test('typed arrays and non-finite numbers survive', () => {
  expect(decodeFrame(encodeFrame(message))).toEqual(message);
  expect(decodeFrame(encodeFrame(Buffer.from('ab')))).toEqual(Uint8Array.of(97, 98));
});

test('arrays travel as their bytes', () => {
  expect(encodeFrame(new Float64Array(1000).fill(Math.PI)).length).toBeLessThan(8100);
});

test('a cut frame is refused', () => {
  expect(() => decodeFrame(encodeFrame(message).subarray(0, -1))).toThrow('incomplete');
});

test('frames are read back however the stream is cut', async () => {
  const values = [message, null, 'last'];
  const bytes = Buffer.concat(values.map(encodeFrame));
  await fc.assert(
    fc.asyncProperty(fc.array(fc.nat(bytes.length)), async (positions) => {
      const cuts = [0, ...positions.toSorted((a, b) => a - b), bytes.length];
      const stream = ReadableStream.from(cuts.slice(1).map((end, index) => bytes.subarray(cuts[index], end)));
      expect(await Array.fromAsync(readFrames(stream))).toEqual(values);
    }),
    { seed: 1 },
  );
});

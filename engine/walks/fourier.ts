import { cos, sin } from '../random/portable-math.ts';

/** An in-place discrete Fourier transform for one power-of-two size (Cooley and Tukey 1965). */
export function fourierTransform(size: number): (real: Float64Array, imaginary: Float64Array) => void {
  const cosines = new Float64Array(size / 2).map((_, turn) => cos((2 * Math.PI * turn) / size));
  const sines = new Float64Array(size / 2).map((_, turn) => -sin((2 * Math.PI * turn) / size));

  const reverseBits = (values: Float64Array): void => {
    for (let index = 1, mirror = 0; index < size; index++) {
      let bit = size >> 1;
      for (; mirror & bit; bit >>= 1) mirror ^= bit;
      mirror ^= bit;
      if (index >= mirror) continue;
      const held = values[index];
      values[index] = values[mirror];
      values[mirror] = held;
    }
  };

  return (real, imaginary) => {
    reverseBits(real);
    reverseBits(imaginary);
    for (let half = 1; half < size; half *= 2) {
      const stride = size / (2 * half);
      for (let start = 0; start < size; start += 2 * half) {
        for (let even = start, turn = 0; even < start + half; even++, turn += stride) {
          const odd = even + half;
          const turnedReal = real[odd] * cosines[turn] - imaginary[odd] * sines[turn];
          const turnedImaginary = real[odd] * sines[turn] + imaginary[odd] * cosines[turn];
          real[odd] = real[even] - turnedReal;
          imaginary[odd] = imaginary[even] - turnedImaginary;
          real[even] += turnedReal;
          imaginary[even] += turnedImaginary;
        }
      }
    }
  };
}

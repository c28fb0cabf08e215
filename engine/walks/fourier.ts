import { cos, sin } from '../random/portable-math.ts';

/** An in-place discrete Fourier transform for one power-of-two size (Cooley and Tukey 1965). */
export function fourierTransform(size: number): (real: Float64Array, imaginary: Float64Array) => void {
  const cosines = new Float64Array(size / 2).map((_, k) => cos((2 * Math.PI * k) / size));
  const sines = new Float64Array(size / 2).map((_, k) => -sin((2 * Math.PI * k) / size));

  const reverseBits = (values: Float64Array): void => {
    for (let index = 1, reversed = 0; index < size; index++) {
      let bit = size >> 1;
      for (; reversed & bit; bit >>= 1) reversed ^= bit;
      reversed ^= bit;
      if (index >= reversed) continue;
      const swapped = values[index];
      values[index] = values[reversed];
      values[reversed] = swapped;
    }
  };

  return (real, imaginary) => {
    reverseBits(real);
    reverseBits(imaginary);
    for (let half = 1; half < size; half *= 2) {
      const stride = size / (2 * half);
      for (let start = 0; start < size; start += 2 * half) {
        for (let even = start, k = 0; even < start + half; even++, k += stride) {
          const odd = even + half;
          const twiddledReal = real[odd] * cosines[k] - imaginary[odd] * sines[k];
          const twiddledImaginary = real[odd] * sines[k] + imaginary[odd] * cosines[k];
          real[odd] = real[even] - twiddledReal;
          imaginary[odd] = imaginary[even] - twiddledImaginary;
          real[even] += twiddledReal;
          imaginary[even] += twiddledImaginary;
        }
      }
    }
  };
}

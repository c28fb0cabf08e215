import { withCommas } from '../../numbers/format.ts';
import { expm1, log1p, pow } from '../../random/portable-math.ts';
import { number } from '../../spec/fields.ts';
import { refuse } from '../../spec/input-error.ts';
import { fourierTransform } from '../fourier.ts';
import { normalLaw } from '../laws.ts';
import { axisModel } from '../model.ts';
import { spread } from '../params.ts';

const maxSteps = 4_000_000;

/** ((k+1)^2H − 2k^2H + (k−1)^2H) / 2, in a form that does not cancel at long lags. */
function correlation(lag: number, hurst: number): number {
  if (lag === 0) return 1;
  const change = (direction: number): number => expm1(2 * hurst * log1p(direction / lag));
  return (pow(lag, 2 * hurst) * (change(1) + change(-1))) / 2;
}

/**
 * Exact fractional Gaussian noise by circulant embedding (Davies and Harte 1987). The real part of a Fourier
 * transform plus its imaginary part is the Hartley transform, which diagonalises the circulant with real noise.
 */
export const fractional = axisModel({
  id: 'fractional',
  label: 'Fractional Brownian motion',
  story: 'Steps with a long memory: rough and self-reversing below H = ½, smooth and trending above.',
  family: 'Brownian',
  gaussian: true,
  params: {
    hurst: number({
      label: 'Hurst exponent',
      help: 'The spread grows as steps to this power; 0.5 gives Brownian motion.',
      default: 0.7,
      above: 0,
      below: 1,
      slider: [0.05, 0.95],
    }),
    sd: spread('Standard deviation', 'The typical size of a step.', 1),
  },
  check({ steps }) {
    if (steps > maxSteps) throw refuse('steps', steps, `at most ${withCommas(maxSteps)} for this model`);
  },
  needsWholeWalk: true,
  allowsWalls: 'absorb',
  bytesPerStep: 128,
  nanoseconds: () => 150,
  theory({ params: { hurst, sd }, initial, steps }) {
    const variance = (step: number): number => sd * sd * pow(step, 2 * hurst);
    return { mean: () => initial, variance, endPoint: normalLaw(initial, variance(steps)) };
  },
  fill({ params: { hurst, sd }, steps }) {
    let size = 2;
    while (size < 2 * (steps - 1)) size *= 2;
    const transform = fourierTransform(size);
    const real = new Float64Array(size).map((_, lag) => correlation(Math.min(lag, size - lag), hurst));
    const imaginary = new Float64Array(size);
    transform(real, imaginary);
    // No eigenvalue is negative in theory (Craigmile 2003), though rounding can make one so.
    const weights = real.map((eigenvalue) => sd * Math.sqrt(Math.max(0, eigenvalue) / size));
    return (stream, out) => {
      stream.fillNormal(real);
      for (let index = 0; index < size; index++) real[index] *= weights[index];
      transform(real, imaginary.fill(0));
      for (let step = 0; step < steps; step++) out[step] = real[step] + imaginary[step];
    };
  },
});

import { exp, expm1, log, logGamma } from '../../random/portable-math.ts';
import { drawGamma } from '../../random/samplers/gamma.ts';
import { drawPoisson } from '../../random/samplers/poisson.ts';
import { number, type Values } from '../../spec/fields.ts';
import { refuse } from '../../spec/input-error.ts';
import { normalLaw, poissonProbability, type Law } from '../laws.ts';
import { axisModel } from '../model.ts';
import { spread, timeStep } from '../params.ts';

/** Keeps every product of the parameters finite. */
const maxValue = 1e50;
/** Past this shape, the mixture has too many terms to add, and the normal limit is as good. */
const maxMixtureShape = 1e7;

const params = {
  kappa: number({
    label: 'Pull',
    help: 'The rate of return to the mean.',
    default: 1,
    min: 0,
    slider: [0, 10],
  }),
  theta: spread('Mean', 'The level that the walk is pulled to.', 1),
  sigma: spread(
    'Volatility',
    'The strength of the noise at level 1; it grows as the root of the level.',
    0.5,
  ),
  deltaTime: timeStep(0.1),
};

/** After `time`, the level x has become scale × Gamma(shape + Poisson(x × decay / scale)). */
function transition({ kappa, theta, sigma }: Values<typeof params>, time: number) {
  const pulled = -expm1(-kappa * time);
  const scale = (sigma * sigma * (pulled === 0 ? time : pulled / kappa)) / 2;
  return { decay: exp(-kappa * time), inflow: theta * pulled, scale, shape: (theta * pulled) / scale };
}

/** The density of Gamma(shape + Poisson(mean)), summed outwards from its largest term. */
function mixtureDensity(x: number, shape: number, mean: number): number {
  const product = x * mean;
  const peak = Math.max(0, Math.ceil((Math.sqrt((shape - 1) * (shape - 1) + 4 * product) - shape - 1) / 2));
  const largest = poissonProbability(peak, mean) * exp((shape + peak) * log(x) - x - logGamma(shape + peak));
  if (!(largest > 0)) return 0;
  let sum = 1;
  for (let count = peak, term = 1; term > 1e-17; count++)
    sum += term *= product / ((count + 1) * (count + shape));
  for (let count = peak, term = 1; count > 0 && term > 1e-17; count--)
    sum += term *= (count * (count - 1 + shape)) / product;
  return (largest * sum) / x;
}

function mixtureLaw(shape: number, mean: number, scale: number): Law {
  return {
    label: 'Non-central chi-squared',
    exact: true,
    density: (x) => (x > 0 ? mixtureDensity(x / scale, shape, mean) / scale : 0),
  };
}

/**
 * dX = κ(θ − X)dt + σ√X dW, by its exact transition: a non-central chi-squared, drawn as a Poisson mixture of
 * gammas (Glasserman 2004, 3.4), which holds for any degrees of freedom.
 */
export const cir = axisModel({
  id: 'cir',
  label: 'Cox–Ingersoll–Ross',
  story: 'A rate pulled back to its mean, with noise that fades near zero, so it never turns negative.',
  family: 'Brownian',
  params,
  defaults: { initial: 1 },
  check({ params: values, initial }) {
    if (initial < 0 || initial > maxValue) throw refuse('initial', initial, `from 0 to ${maxValue} for cir`);
    for (const [name, value] of Object.entries(values))
      if (value > maxValue) throw refuse(`params.${name}`, value, `at most ${maxValue}`);
  },
  nanoseconds: () => 200,
  theory({ params: values, initial, steps }) {
    const at = (step: number) => transition(values, step * values.deltaTime);
    const mean = (step: number): number => initial * at(step).decay + at(step).inflow;
    const variance = (step: number): number => at(step).scale * (mean(step) + initial * at(step).decay);
    const { decay, scale, shape } = at(steps);
    const count = (initial * decay) / scale;
    // With no inflow, some walks end at exactly 0, which no density can show.
    if (shape === 0) return { mean, variance };
    const endPoint =
      shape + count < maxMixtureShape
        ? mixtureLaw(shape, count, scale)
        : normalLaw(mean(steps), variance(steps), { exact: false });
    return { mean, variance, endPoint };
  },
  fill({ params: values, initial }) {
    const { decay, inflow, scale, shape } = transition(values, values.deltaTime);
    let [level, total] = [initial, 0];
    return (stream, out, done) => {
      if (!done) [level, total] = [initial, 0];
      for (let step = 0; step < out.length; step++) {
        const count = (level * decay) / scale;
        // These are not finite only where the noise is 0, or too small for a double to show.
        level = Number.isFinite(shape + count)
          ? scale * drawGamma(stream, shape + drawPoisson(stream, count))
          : level * decay + inflow;
        let change = level - initial - total;
        // The path is initial + Σ step, and rounding must not take that below 0.
        while (initial + (total + change) < 0)
          change += Math.max(-change * Number.EPSILON, initial * Number.EPSILON, Number.MIN_VALUE);
        total += out[step] = change;
      }
    };
  },
});

import { cos, pow } from '../../random/portable-math.ts';
import { levyStableSampler } from '../../random/samplers/levy-stable.ts';
import { flag, number, type Values } from '../../spec/fields.ts';
import { refuse } from '../../spec/input-error.ts';
import { stableLaw } from '../laws.ts';
import { eachAxis, jointModel, sumTheory, type Filler, type Setting } from '../model.ts';
import { positive, real } from '../params.ts';

const params = {
  alpha: number({
    label: 'Stability',
    help: 'The lower, the wilder the jumps: 2 is normal and 1 is Cauchy.',
    default: 1.5,
    above: 0,
    max: 2,
    slider: [0.5, 2],
  }),
  beta: number({
    label: 'Skew',
    help: 'From −1, all large jumps down, to 1, all up.',
    default: 0,
    min: -1,
    max: 1,
    slider: [-1, 1],
  }),
  scale: positive('Scale', 'The width of a typical step.', 1),
  location: real('Location', 'Added to every step; the mean step when stability is above 1.', 0),
  isotropic: flag({
    label: 'Any direction',
    help: 'In 2-D and 3-D, jumps point anywhere, not along one axis at a time. Needs a skew of 0.',
    default: false,
  }),
};

type Params = Values<typeof params>;

const sampler = ({ alpha, beta, scale, location }: Params) => levyStableSampler(alpha, beta, scale, location);

/** A normal vector times the root of one positive stable draw (Samorodnitsky and Taqqu 1994, §2.5). */
function isotropicFiller(axes: readonly Setting<Params>[]): Filler {
  const { alpha } = axes[0].params;
  const mixing = levyStableSampler(alpha / 2, 1, pow(cos((Math.PI * alpha) / 4), 2 / alpha), 0);
  return (streams, out) => {
    for (let step = 0; step < out[0].length; step++) {
      const reach = Math.sqrt(alpha === 2 ? 2 : 2 * Math.abs(mixing.draw(streams[0])));
      for (let axis = 0; axis < axes.length; axis++) {
        const { location, scale } = axes[axis].params;
        out[axis][step] = location + scale * reach * streams[axis].normal();
      }
    }
  };
}

export const levyStable = jointModel({
  id: 'levy-stable',
  label: 'Lévy flight',
  story: 'Clusters of small steps joined by huge jumps, with the same shape at every scale.',
  family: 'Heavy tails',
  params,
  check({ params: { isotropic, alpha, beta } }, axes) {
    if (!isotropic) return;
    if (beta !== 0) throw refuse('params.beta', beta, '0 when isotropic is on');
    const alphas = axes.map((axis) => axis.params.alpha);
    if (alpha !== alphas[0])
      throw refuse('params.alpha', alphas, 'the same on every axis when isotropic is on');
  },
  resamples: true,
  allowsWalls: 'any',
  nanoseconds: () => 100,
  sampler,
  theory(setting) {
    const { alpha, beta, scale, location } = setting.params;
    const step = {
      mean: alpha > 1 ? location : NaN,
      variance: alpha === 2 ? 2 * scale * scale : Infinity,
      sum: (count: number) => stableLaw(alpha, beta, scale * pow(count, 1 / alpha), count * location),
    };
    return sumTheory(step, setting);
  },
  filler(axes) {
    if (axes.length > 1 && axes[0].params.isotropic) return isotropicFiller(axes);
    const samplers = axes.map((axis) => sampler(axis.params));
    return eachAxis(samplers.map((each) => (stream, out) => each.fill(stream, out)));
  },
});

import { defaultsOf } from '../../engine/spec/normalize.ts';
import type { Preset } from '../../renderer/frame/preset-menu.tsx';
import { lookFields } from './look-fields.ts';
import type { WalkView } from './state.ts';

function preset(name: string, lesson: string, spec: object, view: Partial<WalkView>): Preset<WalkView> {
  return { name, lesson, spec: { type: 'walk', ...spec }, view: { ...defaultsOf(lookFields), ...view } };
}

export const presets: readonly Preset<WalkView>[] = [
  preset(
    'The central limit theorem',
    'Lopsided steps add up to a bell curve. Lower Steps to 1, then raise it and watch the bell form.',
    { model: 'exponential', seed: 1, walks: 50_000, steps: 30 },
    { tab: 'ends' },
  ),
  preset(
    'Cauchy has no mean',
    'The running mean never settles: however long you wait, one step can outweigh all before it.',
    { model: 'cauchy', seed: 111, walks: 6, steps: 900 },
    { columns: ['cum_sum', 'cum_mean'] },
  ),
  preset(
    'Gambler’s ruin',
    'With 20 chips and roulette’s odds of 18 in 38, ruin is only a matter of time. Drag the barrier.',
    {
      model: 'discrete',
      seed: 1,
      walks: 5000,
      steps: 1000,
      initial: 20,
      params: { upperProbability: 0.4737 },
    },
    { tab: 'passage', barrier: 0 },
  ),
  preset(
    'Ruin with two walls',
    'Play roulette until 20 chips are 40 or none: so small an edge leaves a chance of only 10.84%. Drag a wall.',
    {
      model: 'discrete',
      seed: 1,
      walks: 4000,
      steps: 1500,
      initial: 20,
      params: { upperProbability: 18 / 38 },
      walls: { lower: 0, upper: 40, kind: 'absorb' },
    },
    { tab: 'walls' },
  ),
  preset(
    'The reflection principle',
    'Mirror a walk from where it first reaches a level: as many end above as below. So reaching it is twice as likely as ending above it.',
    { model: 'discrete', seed: 1, walks: 20_000, steps: 100, initial: 0 },
    { tab: 'ends', measure: 'max' },
  ),
  preset(
    'The arcsine law',
    'In a fair game one player tends to lead nearly all the time, and an even split is the rarest outcome.',
    { model: 'discrete', seed: 1, walks: 20_000, steps: 198, initial: 0 },
    { tab: 'ends', measure: 'above' },
  ),
  preset(
    'Pólya in 2-D',
    'On a flat lattice every walk comes home in the end, though the share that has creeps up very slowly.',
    { model: 'lattice', seed: 1, walks: 2000, steps: 2000, dimensions: 2 },
    { tab: 'passage', target: 'return' },
  ),
  preset(
    'Pólya in 3-D',
    'In space there is room to get lost: only 34% of walks ever come home.',
    { model: 'lattice', seed: 1, walks: 2000, steps: 2000, dimensions: 3 },
    { tab: 'passage', target: 'return' },
  ),
  preset(
    'A polymer',
    'A chain that cannot cross itself swells. Under Displacement, its squared size grows with a power near 1.5, not 1.',
    { model: 'self-avoiding', seed: 1, walks: 4, steps: 1000, dimensions: 2 },
    { tab: 'trails' },
  ),
  preset(
    'From coin to Brownian motion',
    'Raise Scale: the law turns normal, while the squared steps still add up to the time.',
    { model: 'scaled', seed: 1, walks: 6, steps: 8, params: { scale: 4 }, output: 'law' },
    { columns: ['cum_sum', 'quadratic_variation'], time: true, totalTime: 2 },
  ),
  preset(
    'A double well',
    'Noise knocks a walk between two valleys. Lower sigma and hops grow rare. With more walks, End points shows both humps.',
    {
      model: 'sde',
      seed: 1,
      walks: 3,
      steps: 5000,
      params: {
        drift: 'a * position - position^3',
        diffusion: 'sigma',
        parameters: { a: 1, sigma: 0.5 },
        deltaTime: 0.02,
      },
    },
    { time: true, totalTime: 100 },
  ),
  preset(
    'Euler against Milstein',
    'Quarter the time step: Euler’s error halves, and Milstein’s falls to a quarter.',
    {
      model: 'sde',
      seed: 1,
      initial: 1,
      params: { drift: 'mu * position', diffusion: 'sigma * position', parameters: { mu: 0.1, sigma: 0.8 } },
    },
    { tab: 'convergence', time: true },
  ),
  preset(
    'Lévy flight',
    'Tight clusters joined by rare, huge jumps. Zoom into a cluster and find the same pattern again.',
    {
      model: 'levy-stable',
      seed: 3,
      walks: 3,
      steps: 3000,
      dimensions: 2,
      params: { alpha: 1.4, isotropic: true },
    },
    { tab: 'trails' },
  ),
  preset(
    'Rough and smooth noise',
    'Steps that tend to reverse (x, Hurst exponent 0.2) against steps that tend to persist (y, 0.8).',
    { model: 'fractional', seed: 2, walks: 3, steps: 1000, dimensions: 2, params: { hurst: [0.2, 0.8] } },
    {},
  ),
  preset(
    'A million walks',
    'The spread grows as the square root of the step, and the middle 95% falls right on the theory.',
    { model: 'normal', seed: 1, walks: 1_000_000, steps: 100, output: 'ensemble' },
    { tab: 'ensemble' },
  ),
  preset(
    'Brownian motion in space',
    'Three specks of dust that started together. Drag to look around, or press Play.',
    { model: 'brownian', seed: 5, walks: 3, steps: 1500, dimensions: 3 },
    { tab: 'trails' },
  ),
];

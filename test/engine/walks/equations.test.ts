import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layoutPlot } from '../../../engine/figures/layout.ts';
import { InputError } from '../../../engine/spec/input-error.ts';
import { blowUpNote } from '../../../engine/walks/blow-up.ts';
import { calculator, derivative } from '../../../engine/walks/formula/calculus.ts';
import { emptyScope } from '../../../engine/walks/formula/compile.ts';
import { parseCoefficient } from '../../../engine/walks/formula/equation.ts';
import { keyedMaker, partMaker } from '../../../engine/walks/generate.ts';
import { models } from '../../../engine/walks/models.ts';
import { walkTheory } from '../../../engine/walks/theory.ts';
import { meander, scratchFolder } from '../../support/cli.ts';
import { parse } from './run.ts';
import { factOf, figureOf, layersOf, run } from './views/support.ts';

const sde = (params: object, rest: object = {}) => ({ model: 'sde', params, ...rest });
const growth = { drift: 'mu * position', diffusion: 'sigma * y', parameters: { mu: 0.1, sigma: 0.8 } };
const sum = (values: Float64Array) => values.reduce((total, value) => total + value, 0);
const endsOf = ({ steps, kept, length }: ReturnType<typeof run>, axis = 0) =>
  Float64Array.from({ length: kept }, (_, walk) =>
    sum(steps[axis].subarray(walk * length, (walk + 1) * length)),
  );

test('against the closed form of geometric Brownian motion, the orders are ½ and 1', () => {
  const error = (scheme: string, steps: number) => {
    const shape = { walks: 1000, steps };
    const noise = endsOf(run({ model: 'brownian', params: { deltaTime: 1 / steps }, ...shape }));
    const ends = endsOf(run(sde({ ...growth, scheme, deltaTime: 1 / steps }, { initial: 1, ...shape })));
    return sum(ends.map((end, walk) => Math.abs(1 + end - Math.exp(0.1 - 0.32 + 0.8 * noise[walk]))));
  };
  const order = (scheme: string) => Math.log(error(scheme, 16) / error(scheme, 256)) / Math.log(16);
  // A slope's sampling error is about 0.03.
  expect(Math.abs(order('euler') - 0.5)).toBeLessThan(0.1);
  expect(Math.abs(order('milstein') - 1)).toBeLessThan(0.1);
});

test('time and the other axes are read before the step', () => {
  const { steps } = run(
    sde(
      { drift: ['time', 'x'], diffusion: 0, deltaTime: 0.5 },
      { dimensions: 2, walks: 1, steps: 4, initial: [2, 0] },
    ),
  );
  expect([...steps[0]]).toEqual([0, 0.25, 0.5, 0.75]);
  expect([...steps[1]]).toEqual([1, 1, 1.125, 1.375]);
});

test.each([
  'position^3 / (1 + y) - 2^position + position^position',
  'sqrt(abs(-position)) * exp(sin(y)) + log(y) * cos(y)',
  'tan(y) + atan(2 * y) + (5 * y) % (y + 0.3) + floor(y) + time',
  'min(y, y^2) + max(3 * y, 1) + if(y > 1, y^2, -y)',
])('the derivative of %s matches a difference', (text) => {
  const [term] = parseCoefficient(text, 'f');
  const at = (of: typeof term, y: number) => calculator(of)({ ...emptyScope(0), position: y, y });
  for (const y of [0.25, 1.3])
    expect(at(derivative(term, ['position', 'y']), y)).toBeCloseTo(
      (at(term, y + 1e-6) - at(term, y - 1e-6)) / 2e-6,
      5,
    );
});

test('linear equations have their theory, and others none', () => {
  const theory = (params: object) => walkTheory(parse(sde(params, { initial: 2 })));
  expect(theory(growth)!.mean(100)).toBeCloseTo(2 * Math.exp(0.1), 12);
  expect(theory(growth)!.variance(100)).toBeCloseTo(4 * Math.exp(0.2) * Math.expm1(0.64), 12);
  const pulled = theory({ drift: '3 * (1 - position)', diffusion: 2 })!;
  expect(pulled.mean(100)).toBeCloseTo(1 + Math.exp(-3), 12);
  expect(pulled.variance(100)).toBeCloseTo((4 / 6) * -Math.expm1(-6), 12);
  expect(theory({ drift: 3 })!.mean(50)).toBeCloseTo(3.5, 12);
  for (const drift of ['floor(position)', 'time', 'position * position', '1 / position'])
    expect(theory({ drift })).toBeUndefined();
});

test('a double well settles on its Boltzmann law, and a walk that escapes has no law', () => {
  const shape = { walks: 1500, steps: 400 };
  const [panel] = figureOf(
    run(sde({ drift: 'position - position^3', deltaTime: 0.02 }, shape)),
    'ends',
  ).panels;
  const [{ x, y }] = layersOf(panel, 'line');
  // ∫ exp(x² − x⁴/2) dx
  const density = (at: number) => Math.exp(at ** 2 - at ** 4 / 2) / 4.16575;
  Array.from(x).forEach((at, index) => expect(y[index]).toBeCloseTo(density(at), 2));
  const [{ edges, y: heights }] = layersOf(panel, 'bars');
  const gaps = Array.from(heights, (height, bar) =>
    Math.abs(height - density((edges[bar] + edges[bar + 1]) / 2)),
  );
  expect(sum(Float64Array.from(gaps)) * (edges[1] - edges[0])).toBeLessThan(0.15);
  expect(layersOf(figureOf(run(sde({ drift: 'sign(position)' })), 'ends').panels[0], 'line')).toEqual([]);
});

test('walks held in one well are not given that well’s law as the whole', () => {
  const held = run(sde({ drift: 'position - position^3', diffusion: 0.05 }, { initial: 1 }));
  expect(layersOf(figureOf(held, 'ends').panels[0], 'line')).toEqual([]);
});

test.each([
  [growth, 0.5, 1],
  [{}, 1, 1],
])('the error view of %j has slopes near %d and %d', (params, euler, milstein) => {
  const figure = figureOf(run(sde(params, { initial: 1, walks: 1, steps: 24 })), 'convergence');
  expect(Math.abs(factOf(figure, 'Euler slope') - euler)).toBeLessThan(0.1);
  expect(Math.abs(factOf(figure, 'Milstein slope') - milstein)).toBeLessThan(0.1);
});

test('the error view fits no slope to rounding or to walks that blew up', () => {
  for (const drift of ['1', 'log(-1)'])
    expect(figureOf(run(sde({ drift }, { steps: 2 })), 'convergence').facts[0].value).toBe('None');
});

test('a walk that blows up gets a note', () => {
  expect(run(sde({})).notes).toEqual([]);
  expect(run(sde({ diffusion: 'sqrt(max(position, 0))', drift: 1, scheme: 'milstein' })).notes).toEqual([]);
  for (const params of [
    { drift: 'position^2' },
    { drift: '-300 * position' },
    { diffusion: 'sqrt(-position)' },
  ])
    for (const output of ['table', 'ensemble'])
      expect(run(sde(params, { initial: 5, output })).notes).toEqual([blowUpNote]);
});

test.each([
  // The first walk to pass 3.9 comes long after the first part.
  ['--walks', '40000', '--steps', '2', '--drift', 'if(position > 3.9, 1e20, 0)'],
  ['--walks', '1', '--steps', '70000', '--drift', 'if(time > k, 1e20, 0)', '--parameters', 'k=69000'],
])('a table written in parts gets the note too: %s %s', (...flags) => {
  const { status, stderr } = meander([
    'walk',
    'sde',
    '--seed',
    '1',
    '--delta-time',
    '1',
    '--out',
    path.join(scratchFolder(), 'walks.arrow'),
    '--format',
    'arrow',
    ...flags,
  ]);
  expect([status, stderr.split('blow up').length]).toEqual([0, 2]);
});

test.each([
  [{ drift: 'k * position' }, /params.drift.*k has no value\. Give/],
  [{ drift: 'sin(t)' }, /write time/],
  [{ diffusion: 'normal()' }, /params.diffusion.*draws nothing/],
  [{ drift: 'x' }, /needs 2 dimensions/],
  [{ drift: '1; 2' }, /one formula/],
  [{ drift: 'constructor' }, /no value/],
  [{ parameters: { pi: 3 } }, /params.parameters/],
  [{ parameters: { a: 'one' } }, /params.parameters.a/],
])('refuses %j', (params, message) => expect(() => parse(sde(params))).toThrow(message));

test('a mutated formula runs, or is refused by name', () => {
  const text = 'σ * (beta - position) + if(time > 1, sqrt(abs(y)), 2^y)';
  const edit = fc.tuple(fc.nat(text.length), fc.nat(3), fc.string({ maxLength: 2 }));
  const outcomes = fc.sample(edit, { seed: 1, numRuns: 300 }).map(([at, cut, insert]) => {
    const diffusion = text.slice(0, at) + insert + text.slice(at + cut);
    try {
      return run(sde({ diffusion, parameters: 'σ=1, beta=2', scheme: 'milstein' }, { walks: 1, steps: 2 }))
        .length;
    } catch (error) {
      return error instanceof InputError ? error.field : error;
    }
  });
  expect(new Set(outcomes)).toEqual(new Set([2, 'params.diffusion']));
});

function correlationOf(a: Float64Array, b: Float64Array) {
  const [u, v] = [a, b].map((values) =>
    values.map(
      (
        (mean) => (value: number) =>
          value - mean
      )(sum(values) / values.length),
    ),
  );
  return sum(u.map((value, at) => value * v[at])) / Math.hypot(...u) / Math.hypot(...v);
}

test.each(models.filter(({ gaussian }) => gaussian))(
  '$id: correlation ties the axes and leaves y alone',
  ({ id }) => {
    const correlation = [
      [1, 0.8, -0.3],
      [0.8, 1, 0.1],
      [-0.3, 0.1, 1],
    ];
    const spec = { model: id, dimensions: 3, walks: 1000, steps: 10 };
    const [[x, y, z], free] = [run({ ...spec, correlation }).steps, run(spec).steps];
    expect(y.every((value, at) => value === free[1][at])).toBe(true);
    for (const [a, b, expected] of [
      [x, y, 0.8],
      [x, z, -0.3],
      [y, z, 0.1],
    ] as const)
      expect(Math.abs(correlationOf(a, b) - expected)).toBeLessThan(0.04);
    expect(Math.hypot(...z) / Math.hypot(...free[2])).toBeCloseTo(1, 1);
  },
);

test('a correlation of ±1 is allowed, and an impossible one refused', () => {
  const [x, y] = run({ dimensions: 2, correlation: -1 }).steps;
  expect(x).toEqual(y.map((value) => -value));
  for (const spec of [
    { dimensions: 3, correlation: -0.6 },
    {
      dimensions: 3,
      correlation: [
        [1, 1, 0],
        [1, 1, 0.5],
        [0, 0.5, 1],
      ],
    },
    {
      dimensions: 2,
      correlation: [
        [1, 0.2],
        [0.3, 1],
      ],
    },
    { correlation: 0.5 },
    { dimensions: 2, correlation: 0.5, model: 'cauchy' },
    { dimensions: 2, correlation: 0.5, resample: true },
  ])
    expect(() => parse(spec)).toThrow(/^correlation/);
});

test('a correlated equation is the same in parts as whole', () => {
  const params = { drift: 'sin(time) - x', diffusion: 'cos(position)', scheme: 'milstein' };
  const spec = parse(sde(params, { dimensions: 2, correlation: 0.5 }));
  const [whole, joined] = [0, 1].map(() => [new Float64Array(100), new Float64Array(100)]);
  keyedMaker(spec)(3, whole);
  const make = partMaker(spec);
  for (let done = 0; done < 100; done += 33)
    make(
      3,
      joined.map((axis) => axis.subarray(done, done + 33)),
      done,
    );
  expect(joined).toEqual(whole);
});

test('the axis reads in time where the model has a time step', () => {
  const axisOf = (spec: object) => {
    const [panel] = figureOf(run(spec), 'paths', { time: true }).panels;
    const layout = layoutPlot(panel, { width: 800, height: 400 });
    return [
      panel.x.label,
      Number(layout.xTicks.at(-1)!.label),
      Math.round(layout.x.toValue(layout.xTicks.at(-1)!.pixel)),
    ];
  };
  expect(axisOf({ model: 'scaled', params: { scale: 25 } })).toEqual(['Time', 4, 100]);
  expect(axisOf({ model: 'normal' })).toEqual(['Step', 100, 100]);
});

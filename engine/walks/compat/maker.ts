import { exp } from '../../random/portable-math.ts';
import { compile, emptyScope } from '../formula/compile.ts';
import { parseFormula } from '../formula/parse.ts';
import type { WalkMaker } from '../generate.ts';
import { onAxis } from '../per-axis.ts';
import { settingsOf, type WalkSpec } from '../spec.ts';
import { conditionalProbabilities, multinomial } from './multinomial.ts';
import { chiSquared, sample, singleDraws, type Params } from './r-draws.ts';
import type { RStream } from './r-stream.ts';
import { pickingOf } from './rules.ts';

type VectorDraw = (out: Float64Array, r: RStream, params: Params, spec: WalkSpec) => void;

function fill(out: Float64Array, next: (step: number) => number): void {
  for (let step = 0; step < out.length; step++) out[step] = next(step);
}

/** The models that do more than repeat one draw. Where R combines two vectors, it draws one whole, then the other. */
const vectorDraws: Readonly<Record<string, VectorDraw | undefined>> = {
  beta(out, _, { shape1, shape2, ncp }) {
    fill(out, () => chiSquared(2 * shape1, ncp));
    fill(out, (step) => out[step] / (out[step] + chiSquared(2 * shape2)));
  },
  t(out, r, { df, ncp }) {
    fill(out, () => ncp + r.normal());
    fill(out, (step) => out[step] / Math.sqrt(chiSquared(df) / df));
  },
  f(out, _, { df1, df2, ncp }) {
    fill(out, () => chiSquared(df1, ncp) / df1);
    fill(out, (step) => out[step] / (chiSquared(df2) / df2));
  },
  poisson(out, r, _, { params }) {
    fill(out, (step) => singleDraws.poisson(r, { lambda: onAxis(params.lambda as number[], step) }));
  },
  'normal-drift'(out, r, params) {
    let sum = 0;
    fill(out, (step) => {
      const draw = singleDraws.normal(r, params);
      return draw + (sum += draw) + (step + 1) * params.drift;
    });
  },
  gbm(out, r, { mu, sigma, deltaTime }) {
    let growth = 1;
    fill(
      out,
      () =>
        (growth *= exp((mu - (sigma * sigma) / 2) * deltaTime + sigma * Math.sqrt(deltaTime) * r.normal())),
    );
  },
  rw30: (out, r) => fill(out, (step) => step && r.normal()),
};

function vectorDrawOf({ model, params, steps }: WalkSpec): VectorDraw {
  if (model === 'multinomial') {
    const probabilities = conditionalProbabilities(
      (params.prob as number[] | undefined) ?? new Array<number>(steps).fill(1 / 3),
    );
    return (out, _, { size }) => multinomial(size, probabilities, out);
  }
  return vectorDraws[model] ?? ((out, r, own) => fill(out, () => singleDraws[model](r, own)));
}

function displacementMaker({ params }: WalkSpec, r: RStream): WalkMaker {
  const [directions, distances] = [params.displacement, params.distanceSpace].map((list) =>
    Float64Array.from(list as number[]),
  );
  const picked = new Float64Array(1);
  const pick = (pool: Float64Array): number => {
    sample(r, pool, picked, true);
    return picked[0];
  };
  return (_, out) => {
    for (let row = 1; row < out[0].length;) {
      for (const axis of out) axis[row] = pick(directions) * pick(distances) + 0;
      if (out.some((axis) => axis[row] !== 0)) row++;
    }
  };
}

function formulaMaker({ params, steps }: WalkSpec, r: RStream): WalkMaker {
  const [term] = parseFormula(params.formula as string);
  const evaluate = compile<RStream>(term, (name, values) => () => singleDraws[name](r, values));
  const scope = emptyScope(steps);
  // RandomWalker tries the function once before it starts.
  evaluate(scope, r);
  return (_, out) => out.forEach((axis) => fill(axis, () => evaluate(scope, r)));
}

/** Makes RandomWalker's walks in its order: walk by walk, and within a walk axis by axis. */
export function compatMaker(spec: WalkSpec, r: RStream): WalkMaker {
  const { model } = spec;
  if (model === 'displacement') return displacementMaker(spec, r);
  if (model === 'custom') return formulaMaker(spec, r);
  const draw = vectorDrawOf(spec);
  const axes = settingsOf(spec).map(({ params }) => params as Params);
  const picking = pickingOf(spec);
  if (!picking) return (_, out) => axes.forEach((params, axis) => draw(out[axis], r, params, spec));
  const pool = new Float64Array(picking.pool);
  return (_, out) =>
    axes.forEach((params, axis) => {
      draw(pool, r, params, spec);
      sample(r, pool, out[axis], picking.replace);
    });
}

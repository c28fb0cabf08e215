import type { Params } from '../../market/models/model.ts';
import { parseParams, priceModels } from '../../market/models/registry.ts';
import { returnSampler } from '../../market/models/return-sampler.ts';
import { pow } from '../../random/portable-math.ts';
import { keyedStream, seedKey } from '../../random/stream.ts';
import { unwatched, type TaskContext } from '../../job/plan.ts';
import { fitModelIds, type FitModel } from '../fit/fit-models.ts';
import { checkVaries } from '../../series/returns.ts';
import { featuresOf } from './features.ts';

/** Which model's simulations a series looks most like, by k nearest neighbours. */
export interface Resemblance {
  readonly model: FitModel;
  /** Each model's share of the nearest simulations. */
  readonly votes: Readonly<Record<FitModel, number>>;
  /** The share of simulations that it did not learn from and classed rightly. Guessing gets a quarter. */
  readonly accuracy: number;
  readonly accuracyByModel: Readonly<Record<FitModel, number>>;
  readonly neighbours: number;
  readonly learnedFrom: number;
  readonly testedOn: number;
  /** The returns used, from the end of the series. Every simulation has as many. */
  readonly length: number;
}

const minToClassify = 100;
const maxReturns = 10_000;
const neighbours = 15;
const learnedPerModel = 150;
const testedPerModel = 100;
const pricesDomain = 5;
/** One bar is the unit of time here. */
const volatility = 0.01;

type Between = (low: number, high: number) => number;

/** Parameters for one simulation, log-uniform over ranges that real series fall in. */
const randomParams: Record<FitModel, (between: Between, length: number) => Params> = {
  gbm: () => ({}),
  merton: (between) => ({
    lambda: between(0.01, 0.3),
    jumpMean: (1 - between(0.5, 2)) * volatility,
    jumpSd: between(2, 6) * volatility,
  }),
  garch(between) {
    const alpha = between(0.04, 0.2);
    return {
      alpha,
      beta: 1 - between(0.005, 0.1) - alpha,
      shocks: between(0.5, 2) < 1 ? 't' : 'normal',
      df: between(4, 12),
    };
  },
  'mean-reverting': (between, length) => ({ speed: Math.LN2 / between(2, length / 20) }),
};

interface Example {
  readonly model: FitModel;
  readonly features: readonly number[];
}

const byModel = (value: (model: FitModel) => number): Record<FitModel, number> =>
  Object.fromEntries(fitModelIds.map((model) => [model, value(model)])) as Record<FitModel, number>;

function simulateExamples(length: number, context: TaskContext): Example[] {
  const key = seedKey('resemblance');
  const count = fitModelIds.length * (learnedPerModel + testedPerModel);
  return Array.from({ length: count }, (_, index) => {
    context.progress(index / count);
    const model = fitModelIds[index % fitModelIds.length];
    const stream = keyedStream(key, pricesDomain, index);
    const between: Between = (low, high) => low * pow(high / low, stream.uniform());
    const params = parseParams(priceModels[model], randomParams[model](between, length));
    const drift = model === 'mean-reverting' ? 0 : 0.04 * volatility * stream.normal();
    const sampler = returnSampler(priceModels[model], { params, drift, volatility, dt: 1, steps: length });
    return { model, features: featuresOf(sampler.draw(stream)) };
  });
}

function classify(
  features: readonly number[],
  learned: readonly Example[],
): Pick<Resemblance, 'model' | 'votes'> {
  const nearest = learned
    .map(({ model, features: other }) => ({
      model,
      distance: other.reduce((sum, x, i) => sum + (x - features[i]) * (x - features[i]), 0),
    }))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, neighbours);
  const votes = byModel((model) => nearest.filter((example) => example.model === model).length / neighbours);
  // A tie goes to the model with the nearest simulation.
  const { model } = nearest.reduce((top, next) => (votes[next.model] > votes[top.model] ? next : top));
  return { model, votes };
}

/** Nothing where the series is too short to tell. The same series always gets the same answer. */
export function resemblanceOf(
  allReturns: Float64Array,
  context: TaskContext = unwatched,
): Resemblance | undefined {
  if (allReturns.length < minToClassify) return undefined;
  checkVaries(allReturns);
  const returns = allReturns.subarray(-maxReturns);
  const learned = simulateExamples(returns.length, context);
  const tested = learned.splice(fitModelIds.length * learnedPerModel);
  const right = tested.filter(({ model, features }) => classify(features, learned).model === model);
  return {
    ...classify(featuresOf(returns), learned),
    accuracy: right.length / tested.length,
    accuracyByModel: byModel(
      (model) => right.filter((example) => example.model === model).length / testedPerModel,
    ),
    neighbours,
    learnedFrom: learned.length,
    testedOn: tested.length,
    length: returns.length,
  };
}

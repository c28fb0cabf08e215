import { parseParams, priceModels } from '../../market/models/registry.ts';
import { returnSampler } from '../../market/models/return-sampler.ts';
import { pow } from '../../random/portable-math.ts';
import { keyedStream, seedKey } from '../../random/stream.ts';
import { unwatched, type TaskContext } from '../../job/plan.ts';
import { estimators, fitModelIds, type FitModel } from '../fit/fit-models.ts';
import { checkVaries } from '../../series/returns.ts';
import { featuresOf } from './features.ts';

/** Which model's simulations a series looks most like, by k nearest neighbours. */
export interface Resemblance {
  readonly model: FitModel;
  /** Each model's share of the nearest simulations. */
  readonly votes: Readonly<Record<FitModel, number>>;
  /** The share of held-out simulations that it classified correctly. Guessing gets 1 ÷ the number of models. */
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
const trainingPerModel = 150;
const testPerModel = 100;
const pricesDomain = 5;
/** One bar is the unit of time here. */
const volatility = 0.01;

interface Example {
  readonly model: FitModel;
  readonly features: readonly number[];
}

const byModel = (value: (model: FitModel) => number): Record<FitModel, number> =>
  Object.fromEntries(fitModelIds.map((model) => [model, value(model)])) as Record<FitModel, number>;

function simulateExamples(length: number, context: TaskContext): Example[] {
  const key = seedKey('resemblance');
  const count = fitModelIds.length * (trainingPerModel + testPerModel);
  return Array.from({ length: count }, (_, index) => {
    context.progress(index / count);
    const model = fitModelIds[index % fitModelIds.length];
    const stream = keyedStream(key, pricesDomain, index);
    const { trainingParams, driftless } = estimators[model];
    const logUniform = (min: number, max: number): number => min * pow(max / min, stream.uniform());
    const params = parseParams(priceModels[model], trainingParams({ length, volatility, logUniform }));
    const drift = driftless ? 0 : 0.04 * volatility * stream.normal();
    const sampler = returnSampler(priceModels[model], { params, drift, volatility, dt: 1, steps: length });
    return { model, features: featuresOf(sampler.draw(stream)) };
  });
}

function classify(
  features: readonly number[],
  trainingSet: readonly Example[],
): Pick<Resemblance, 'model' | 'votes'> {
  const nearest = trainingSet
    .map(({ model, features: other }) => ({
      model,
      distance: other.reduce((sum, x, i) => sum + (x - features[i]) * (x - features[i]), 0),
    }))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, neighbours);
  const votes = byModel((model) => nearest.filter((example) => example.model === model).length / neighbours);
  // A tie goes to the model with the nearest simulation.
  const { model } = nearest.reduce((best, next) => (votes[next.model] > votes[best.model] ? next : best));
  return { model, votes };
}

/** Undefined where the series is too short to tell. The same series always gets the same answer. */
export function resemblanceOf(
  allReturns: Float64Array,
  context: TaskContext = unwatched,
): Resemblance | undefined {
  if (allReturns.length < minToClassify) return undefined;
  checkVaries(allReturns);
  const returns = allReturns.subarray(-maxReturns);
  const trainingSet = simulateExamples(returns.length, context);
  const testSet = trainingSet.splice(fitModelIds.length * trainingPerModel);
  const correct = testSet.filter(({ model, features }) => classify(features, trainingSet).model === model);
  return {
    ...classify(featuresOf(returns), trainingSet),
    accuracy: correct.length / testSet.length,
    accuracyByModel: byModel(
      (model) => correct.filter((example) => example.model === model).length / testPerModel,
    ),
    neighbours,
    learnedFrom: trainingSet.length,
    testedOn: testSet.length,
    length: returns.length,
  };
}

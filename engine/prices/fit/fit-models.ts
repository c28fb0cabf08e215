import { unwatched, type TaskContext } from '../../job/plan.ts';
import type { Estimator, History } from '../../market/models/estimator.ts';
import { priceModels, type PriceModelId } from '../../market/models/registry.ts';
import { withCommas } from '../../numbers/format.ts';
import { refuse } from '../../spec/input-error.ts';
import { moments } from '../../stats/moments.ts';
import { checkVaries, type ReturnSeries } from '../../series/returns.ts';

/** The models that can be fitted: those that declare an estimator. */
export type FitModel = Extract<(typeof priceModels)[PriceModelId], { estimator: Estimator }>['id'];

export const estimators = Object.fromEntries(
  Object.values(priceModels).flatMap(({ id, estimator }) => (estimator ? [[id, estimator]] : [])),
) as Readonly<Record<FitModel, Estimator>>;
export const fitModelIds = Object.keys(estimators) as FitModel[];

/** A model fitted by maximum likelihood. A figure that could not be computed is NaN. */
export interface Fit {
  readonly model: FitModel;
  readonly status: 'converged' | 'not-converged' | 'too-little-data';
  /** Per bar, in the units of the log returns. */
  readonly params: Readonly<Record<string, number>>;
  readonly standardErrors: Readonly<Record<string, number>>;
  readonly logLikelihood: number;
  /** Akaike's criterion: the lower, the better. NaN unless the fit converged. */
  readonly aic: number;
  /** Why it failed, or a caveat. */
  readonly note?: string;
}

/** A fit's estimates in its estimator's order. They are read by name, as stored JSON may reorder keys. */
export function estimatesOf({ model, params }: Fit): number[] {
  return Object.keys(estimators[model].params).map((name) => {
    if (typeof params[name] !== 'number') throw refuse(`params.${name}`, params[name], 'a number');
    return params[name];
  });
}

export function historyOf(series: ReturnSeries): History {
  checkVaries(series.returns);
  return { ...series, moments: moments(series.returns) };
}

export function fitOne(history: History, model: FitModel, onStep: () => void = () => {}): Fit {
  const { params, minReturns, estimate } = estimators[model];
  const named = (values: readonly number[]): Record<string, number> =>
    Object.fromEntries(Object.keys(params).map((name, at) => [name, values[at] ?? NaN]));
  const count = history.returns.length;
  if (count < minReturns) {
    const note = `Too little data: it needs ${minReturns} returns, and there ${count === 1 ? 'is' : 'are'} ${withCommas(count)}.`;
    return {
      model,
      status: 'too-little-data',
      params: named([]),
      standardErrors: named([]),
      logLikelihood: NaN,
      aic: NaN,
      note,
    };
  }
  const { values, errors, logLikelihood, converged, note } = estimate(history, onStep);
  const noErrors = errors.some(Number.isNaN)
    ? 'The maximum is flat or at the edge of a range, so there are no standard errors.'
    : undefined;
  return {
    model,
    status: converged ? 'converged' : 'not-converged',
    params: named(values),
    standardErrors: named(converged ? errors : []),
    logLikelihood,
    aic: converged ? 2 * values.length - 2 * logLikelihood : NaN,
    note: converged
      ? (note ?? noErrors)
      : `The fit did not converge. ${note ?? 'The search ended short of a maximum.'}`,
  };
}

/** Best first, by AIC. Fits that failed come last. */
export function rankFits(history: History, models = fitModelIds, context: TaskContext = unwatched): Fit[] {
  const fits = models.map((model, at) => {
    // The number of iterations is not known ahead, so progress only approaches this model's share.
    let steps = 0;
    return fitOne(history, model, () => context.progress((at + ++steps / (steps + 80)) / models.length));
  });
  const rank = ({ aic }: Fit): number => (Number.isNaN(aic) ? Number.MAX_VALUE : aic);
  return fits.sort((a, b) => rank(a) - rank(b));
}

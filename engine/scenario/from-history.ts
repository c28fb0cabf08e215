import type { TaskContext } from '../job/plan.ts';
import type { YearlySettings } from '../market/models/estimator.ts';
import type { PriceModel } from '../market/models/model.ts';
import { priceModels, type PriceModelId } from '../market/models/registry.ts';
import { formatPercent } from '../numbers/format.ts';
import { fitOne, type CheckedHistory, type FitModel } from '../prices/fit/fit-models.ts';
import { yearlySettings } from '../prices/fit/look-alike.ts';
import { InputError, messageOf } from '../spec/input-error.ts';
import { scenarioFields, type SettledSpec } from './spec.ts';

type ModelSpec = SettledSpec & { readonly model: PriceModelId };

export interface Fitted {
  readonly spec: SettledSpec;
  readonly notes: readonly string[];
  /** What the history gave, before the spec's own settings. Nothing where the spec needed none of it. */
  readonly fit?: YearlySettings & { readonly isDriftless: boolean };
}

function withFit(spec: SettledSpec, settings: YearlySettings): SettledSpec {
  const { drift = settings.drift, volatility = settings.volatility } = spec;
  // A level that the user gives is a mean price, unless they say otherwise.
  const { levelType, ...rest } = settings.params;
  const fitted = levelType === undefined || 'level' in spec.params ? rest : settings.params;
  try {
    scenarioFields.drift.parse(drift, 'drift');
    scenarioFields.volatility.parse(volatility, 'volatility');
    return { ...spec, drift, volatility, params: { ...fitted, ...spec.params } };
  } catch (error) {
    throw new InputError(`The history is too wild to continue as it is: ${messageOf(error)}`, 'model');
  }
}

/** A volatility that is set over a kept fit is not all of the spread: what else makes it up stays as fitted. */
function keptFitNote({ volatility, params }: SettledSpec, fit: YearlySettings): string | undefined {
  if (volatility === undefined || volatility === fit.volatility) return undefined;
  const given = `The volatility of ${formatPercent(volatility)}`;
  const start = fit.params.startVolatility;
  if (typeof start === 'number' && (params.startVolatility ?? start) === start)
    return `${given} is the long-run level. Paths start at the history’s last, ${formatPercent(start)}, and may be slow to leave it: set the starting volatility too for a change at once.`;
  return 'lambda' in fit.params ? `${given} is that between jumps, which add to it.` : undefined;
}

/** Fills in the drift, volatility and parameters that a spec leaves to the fit. */
export function fromHistory(
  spec: ModelSpec,
  history: CheckedHistory,
  barsPerYear: number,
  context: TaskContext,
): Fitted {
  const model: PriceModel = priceModels[spec.model];
  const fitWith = (id: FitModel): Fitted & Required<Pick<Fitted, 'fit'>> => {
    const fit = fitOne(history, id, () => context.progress(0));
    const settings = yearlySettings(history, fit, { barsPerYear, from: 'end' });
    const notes = [
      fit.note,
      keptFitNote(spec, settings),
      !model.estimator && 'This model is not fitted: only its drift and volatility come from the history.',
    ].filter((note) => typeof note === 'string');
    const isDriftless = Boolean(priceModels[id].estimator.driftless);
    return { spec: withFit(spec, settings), notes, fit: { ...settings, isDriftless } };
  };
  const own = model.estimator ? (spec.model as FitModel) : 'gbm';
  if (spec.volatility === undefined || spec.keepFit) return fitWith(own);

  // A result's own spec spells out the fit, and must get the same notes when it is run again.
  if (spec.drift !== undefined && (own === 'gbm' || Object.keys(spec.params).length > 0)) {
    try {
      const again = fitWith(own);
      if (again.fit.volatility === spec.volatility) return again;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  const dropped =
    own === 'gbm'
      ? `The volatility is set to ${formatPercent(spec.volatility)}, in place of the fit’s.`
      : `Setting the volatility drops the fit: ${model.label} takes its defaults for the parameters that are not given. keepFit (--keep-fit) keeps the fitted ones.`;
  return { ...(spec.drift === undefined ? fitWith('gbm') : { spec }), notes: [dropped] };
}

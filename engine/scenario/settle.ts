import { completeParams, parseParams, priceModels } from '../market/models/registry.ts';
import { withCommas } from '../numbers/format.ts';
import { timelineFrom } from '../series/time/calendar.ts';
import { cadenceOf, type Cadence } from '../series/cadence.ts';
import type { History, YearlySettings } from '../market/models/estimator.ts';
import { estimators, fitOne, historyOf, type FitModel } from '../prices/fit/fit-models.ts';
import { yearlySettings } from '../prices/fit/look-alike.ts';
import { cleanHistory } from '../prices/cleaning/clean.ts';
import { unpackPrices } from '../prices/packed-bars.ts';
import { seriesOf } from '../series/returns.ts';
import { pow } from '../random/portable-math.ts';
import type { TaskContext } from '../job/plan.ts';
import { sharedFloats } from '../job/shared-memory.ts';
import { InputError, messageOf, refuse } from '../spec/input-error.ts';
import { maxSteps, scenarioFields, defaultSteps, type ScenarioSpec } from './spec.ts';

export type SettledSpec = ScenarioSpec & Record<'startPrice' | 'years' | 'steps', number>;

/** The end of the history, for the fan to continue. */
export interface Lead {
  readonly time: Float64Array;
  readonly close: Float64Array;
  /** When each step falls, on the history's calendar. */
  readonly stepTimes: Float64Array;
}

/** A scenario with every default filled in. */
export interface Settled {
  readonly spec: SettledSpec;
  readonly notes: readonly string[];
  readonly lead?: Lead;
  /** What a bootstrap draws from, and how many bars make one of its paths. */
  readonly source?: { readonly returns: Float64Array; readonly bars: number };
}

const minToResample = 20;
const maxBootstrapBars = 1_000_000;
const maxLeadPoints = 1500;

function horizon({ years, steps }: ScenarioSpec, { barsPerYear }: Cadence): { years: number; steps: number } {
  const ahead =
    years ?? (steps !== undefined ? steps / barsPerYear : barsPerYear > 400 ? defaultSteps / barsPerYear : 1);
  const bars = Math.max(1, Math.round(ahead * barsPerYear));
  return {
    years: scenarioFields.years.parse(ahead, 'years') ?? ahead,
    steps: steps ?? Math.min(bars, maxSteps),
  };
}

function leadOf(
  time: Float64Array,
  close: Float64Array,
  cadence: Cadence,
  bars: number,
  steps: number,
): Lead {
  const shown = Math.min(time.length, Math.max(60, Math.round(1.5 * bars)));
  const points = Math.min(shown, maxLeadPoints);
  const thinned = (values: Float64Array): Float64Array =>
    Float64Array.from(
      { length: points },
      (_, at) => values[values.length - shown + Math.round((at * (shown - 1)) / Math.max(1, points - 1))],
    );
  const timeline = timelineFrom(time[time.length - 1], cadence);
  const timeAt = (bar: number): number => {
    const before = timeline.startOf(Math.floor(bar));
    return Math.round(before + (bar % 1) * (timeline.startOf(Math.floor(bar) + 1) - before));
  };
  return {
    time: thinned(time),
    close: thinned(close),
    stepTimes: Float64Array.from({ length: steps }, (_, step) => timeAt(((step + 1) * bars) / steps)),
  };
}

function bootstrapOf(
  spec: SettledSpec,
  { returns }: History,
  bars: number,
): Pick<Settled, 'spec' | 'source'> {
  const count = returns.length;
  if (count < minToResample)
    throw new InputError(
      `Too little data: the bootstrap needs ${minToResample} returns, and there are ${count}.`,
      'model',
    );
  if (spec.steps > bars)
    throw refuse('steps', spec.steps, `at most ${withCommas(bars)}, the bars in that time, for a bootstrap`);
  if (bars > maxBootstrapBars)
    throw refuse('years', spec.years, `at most ${withCommas(maxBootstrapBars)} bars ahead for a bootstrap`);
  const blockSize = Number(spec.params.blockSize ?? Math.round(pow(count, 1 / 3)));
  if (blockSize > count)
    throw refuse('params.blockSize', blockSize, `at most ${withCommas(count)}, the returns in the history`);
  const held = sharedFloats(count);
  held.set(returns);
  return { spec: { ...spec, params: { blockSize } }, source: { returns: held, bars } };
}

/** Models that have no fit of their own take the history's drift and volatility. */
function fitted(
  spec: SettledSpec,
  history: History,
  cadence: Cadence,
  notes: string[],
  context: TaskContext,
): YearlySettings {
  const hasFit = Object.hasOwn(estimators, spec.model);
  const fit = fitOne(
    history,
    hasFit && (spec.volatility === undefined || spec.keepFit) ? (spec.model as FitModel) : 'gbm',
    () => context.progress(0),
  );
  const settings = yearlySettings(history, fit, { barsPerYear: cadence.barsPerYear, from: 'end' });
  if (fit.note) notes.push(fit.note);
  if (!hasFit && spec.volatility === undefined)
    notes.push('This model is not fitted: only its drift and volatility come from the history.');
  return settings;
}

function withFit(spec: SettledSpec, settings: YearlySettings): SettledSpec {
  const { drift = settings.drift, volatility = settings.volatility } = spec;
  try {
    scenarioFields.drift.parse(drift, 'drift');
    scenarioFields.volatility.parse(volatility, 'volatility');
    return { ...spec, drift, volatility, params: { ...settings.params, ...spec.params } };
  } catch (error) {
    throw new InputError(`The history is too wild to continue as it is: ${messageOf(error)}`, 'model');
  }
}

function completed(spec: SettledSpec): SettledSpec {
  if (spec.model === 'bootstrap') return spec;
  const model = priceModels[spec.model];
  return { ...spec, params: completeParams(model, parseParams(model, spec.params), spec.volatility ?? 0) };
}

/** Fills in what the spec leaves to the history. Settling its own output changes nothing. */
export function settle(given: ScenarioSpec, data: Uint8Array | undefined, context: TaskContext): Settled {
  if (given.file === undefined) return { spec: completed(given as SettledSpec), notes: [] };
  if (!data)
    throw new InputError('The scenario needs the prices that it continues. Import the file.', 'file');
  const {
    bars: { time, close },
    warnings,
  } = cleanHistory(unpackPrices(data), given, given.file);
  const cadence = cadenceOf(time);
  const history = historyOf(seriesOf(close));
  const spec = {
    ...given,
    startPrice: given.startPrice ?? close[close.length - 1],
    ...horizon(given, cadence),
  };
  const bars = Math.max(1, Math.round(spec.years * cadence.barsPerYear));
  const notes = [...warnings];
  const lead = leadOf(time, close, cadence, bars, spec.steps);
  if (spec.model === 'bootstrap') return { ...bootstrapOf(spec, history, bars), notes, lead };

  const { stepCaveat } = priceModels[spec.model];
  if (stepCaveat && spec.steps !== bars) notes.push(stepCaveat);
  const isComplete = spec.drift !== undefined && spec.volatility !== undefined && !spec.keepFit;
  return {
    spec: completed(isComplete ? spec : withFit(spec, fitted(spec, history, cadence, notes, context))),
    notes,
    lead,
  };
}

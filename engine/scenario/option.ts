import type { PriceModel } from '../market/models/model.ts';
import { priceModels } from '../market/models/registry.ts';
import { formatPercent } from '../numbers/format.ts';
import { exp } from '../random/portable-math.ts';
import type { SettledSpec } from './spec.ts';
import { average, meanOf } from './sums.ts';

/** What the option is worth: its discounted mean payoff when the price grows at the rate less the dividend yield. */
export interface FairValue {
  readonly call: number;
  readonly put: number;
  /** Of both, since put-call parity ties them together. */
  readonly standardError: number;
}

export interface OptionValue {
  /** Discounted mean payoffs under the scenario's own drift. They are not prices. */
  readonly call: number;
  readonly put: number;
  /** The larger of the two standard errors. */
  readonly standardError: number;
  readonly standardErrors: { readonly call: number; readonly put: number };
  /** Left out for a model that has no sound fair value. */
  readonly fair?: FairValue;
  /** Why there is no fair value, or why the payoffs differ from it. */
  readonly note?: string;
}

const minPathsInTheMoney = 10;

export const riskNeutralDrift = ({ option }: SettledSpec): number =>
  (option?.rate ?? 0) - (option?.dividendYield ?? 0);

function whyNoFairValue({ model: id }: SettledSpec): string | undefined {
  if (id === 'bootstrap') return 'blocks of a history have no risk-neutral form';
  const model: PriceModel = priceModels[id];
  return model.whyNoFairValue;
}

/**
 * Only the option that is out of the money is averaged, and the other follows by parity. Where a few paths carry
 * the mean price, that is always the put, whose payoff is bounded.
 */
function fairValueOf(
  spec: SettledSpec,
  { strike, rate }: NonNullable<SettledSpec['option']>,
  sums: Float64Array,
  hasHeavyTail: boolean,
): { fair: FairValue; paying: number } {
  const { startPrice, years, paths } = spec;
  const discount = exp(-rate * years);
  const forwardLessStrike = startPrice * exp(riskNeutralDrift(spec) * years) - strike;
  const isCall = forwardLessStrike < 0 && !hasHeavyTail;
  const { value, standardError } = average(sums, isCall ? 'fairCall' : 'fairPut', paths);
  const [call, put] = isCall ? [value, value - forwardLessStrike] : [value + forwardLessStrike, value];
  const above = meanOf(sums, 'fairAbove', paths);
  return {
    fair: {
      call: discount * Math.max(0, call),
      put: discount * Math.max(put, -forwardLessStrike),
      standardError: discount * standardError,
    },
    paying: paths * Math.min(above, 1 - above),
  };
}

export function optionValueOf(
  spec: SettledSpec,
  sums: Float64Array,
  hasHeavyTail: boolean,
): OptionValue | undefined {
  const { option, years, paths, drift = 0 } = spec;
  if (!option) return undefined;
  const discount = exp(-option.rate * years);
  const [call, put] = [average(sums, 'call', paths), average(sums, 'put', paths)];
  const standardErrors = { call: discount * call.standardError, put: discount * put.standardError };
  const payoffs = {
    call: discount * call.value,
    put: discount * put.value,
    standardError: Math.max(standardErrors.call, standardErrors.put),
    standardErrors,
  };
  const reason = whyNoFairValue(spec);
  if (reason)
    return {
      ...payoffs,
      note: `This model gives an option no sound fair value: ${reason}. The call and put are only expected payoffs.`,
    };

  const { fair, paying } = fairValueOf(spec, option, sums, hasHeavyTail);
  const fairDrift = riskNeutralDrift(spec);
  const differs = Math.abs(drift - fairDrift) > 1e-9 || (spec.uncertainDrift && Boolean(spec.driftError));
  const note = [
    differs &&
      `The option’s expected payoffs, at a drift of ${formatPercent(drift)}, are not its price. Its fair value takes the risk-neutral drift of ${formatPercent(fairDrift)}.`,
    paying < minPathsInTheMoney &&
      spec.volatility !== 0 &&
      `Under ${minPathsInTheMoney} paths end beyond the strike, so the option’s error bars are unreliable.`,
  ].filter(Boolean);
  return { ...payoffs, fair, ...(note.length > 0 && { note: note.join(' ') }) };
}

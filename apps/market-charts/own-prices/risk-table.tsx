import type { ReactElement } from 'react';
import { formatFixed, formatNumber } from '../../../engine/numbers/format.ts';
import type { Estimate, OptionValue, Risk } from '../../../engine/scenario/risk.ts';
import type { SettledSpec } from '../../../engine/scenario/settle.ts';
import { Stats, type Stat } from '../../../renderer/kit/stats.tsx';

/** Rounds an estimate to the precision that its 95% margin supports. */
function withError(label: string, { value, standardError }: Estimate, scale: number, unit: string): Stat {
  const [shown, margin] = [value * scale, 1.96 * standardError * scale];
  const decimals =
    margin > 0 ? Math.max(unit ? 1 : 0, -Math.floor(Math.log10(unit ? margin : margin / 2))) : 1;
  const text = (number: number, digits: number): string =>
    decimals > 6 || Math.abs(shown) >= 1e9 ? formatNumber(number, digits) : formatFixed(number, decimals);
  return {
    label,
    value: text(shown, 3) + unit,
    detail: Number.isNaN(margin) ? undefined : `± ${text(margin, 1)}`,
  };
}

const share = (label: string, estimate: Estimate): Stat => withError(label, estimate, 100, '%');

interface RiskTableProps {
  readonly spec: SettledSpec;
  readonly risk: Risk;
  readonly option: OptionValue | undefined;
}

export function RiskTable({ spec, risk, option }: RiskTableProps): ReactElement {
  const payoff = (side: 'call' | 'put', label: string): Stat[] =>
    option
      ? [
          withError(
            `${label} at ${formatNumber(spec.option?.strike ?? NaN)}`,
            { value: option[side], standardError: option.standardErrors[side] },
            1,
            '',
          ),
        ]
      : [];
  return (
    <Stats
      items={[
        share('Mean return', risk.meanReturn),
        share('Chance of loss', risk.probabilityOfLoss),
        ...(risk.probabilityOfTouch
          ? [share(`Touches ${formatNumber(spec.touchLevel ?? NaN)}`, risk.probabilityOfTouch)]
          : []),
        share('Value at risk, 95%', risk.valueAtRisk['0.95']),
        share('Value at risk, 99%', risk.valueAtRisk['0.99']),
        share('Median drawdown', risk.drawdown['0.5']),
        ...payoff('call', 'Call'),
        ...payoff('put', 'Put'),
        share('Exp. shortfall, 95%', risk.expectedShortfall['0.95']),
        share('Exp. shortfall, 99%', risk.expectedShortfall['0.99']),
      ]}
    />
  );
}

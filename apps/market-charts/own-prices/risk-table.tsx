import type { ReactElement, ReactNode } from 'react';
import { formatFixed, formatNumber } from '../../../engine/numbers/format.ts';
import type { Estimate, OptionValue, Risk } from '../../../engine/scenario/risk.ts';
import type { SettledSpec } from '../../../engine/scenario/settle.ts';
import { Stats, type Stat } from '../../../renderer/kit/stats.tsx';
import { inAppWords } from '../in-app-words.ts';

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

function Notes({ notes }: { readonly notes: readonly string[] }): ReactNode {
  return (
    notes.length > 0 && (
      <ul className="figure-notes">
        {notes.map((note) => (
          <li key={note}>{note}</li>
        ))}
      </ul>
    )
  );
}

function optionFigures(option: OptionValue, strike: number): Stat[] {
  const { fair, standardErrors } = option;
  const sides = [
    ['call', 'Call'],
    ['put', 'Put'],
  ] as const;
  const values = sides.map(([side, name]): Stat => {
    const label = `${name} at ${formatNumber(strike)}`;
    return fair
      ? withError(`${label}, fair value`, { ...fair, value: fair[side] }, 1, '')
      : { label, value: '–', detail: 'no fair value' };
  });
  const payoffs = sides.map(([side, name]) =>
    withError(
      `${name}’s expected payoff`,
      { value: option[side], standardError: standardErrors[side] },
      1,
      '',
    ),
  );
  return [...values, ...payoffs];
}

interface RiskTableProps {
  readonly spec: SettledSpec;
  readonly risk: Risk;
  readonly option: OptionValue | undefined;
  readonly notes: readonly string[];
}

interface FigureGroup {
  readonly name: string;
  readonly figures: readonly Stat[];
  readonly notes: readonly string[];
}

/** The risks and the option, each with its own notes. */
export function figureGroups({ spec, risk, option, notes }: RiskTableProps): FigureGroup[] {
  const risks = {
    name: 'Risks',
    figures: [
      share('Mean return', risk.meanReturn),
      share('Chance of loss', risk.probabilityOfLoss),
      ...(risk.probabilityOfTouch
        ? [share(`Touches ${formatNumber(spec.touchLevel ?? NaN)}`, risk.probabilityOfTouch)]
        : []),
      share('Median drawdown', risk.drawdown['0.5']),
      share('Value at risk, 95%', risk.valueAtRisk['0.95']),
      share('Value at risk, 99%', risk.valueAtRisk['0.99']),
      share('Exp. shortfall, 95%', risk.expectedShortfall['0.95']),
      share('Exp. shortfall, 99%', risk.expectedShortfall['0.99']),
    ],
    notes: [...new Set(notes)].filter((note) => note !== option?.note).map(inAppWords),
  };
  if (!option) return [risks];
  const figures = optionFigures(option, spec.option?.strike ?? NaN);
  return [risks, { name: 'Option', figures, notes: option.note ? [inAppWords(option.note)] : [] }];
}

export function RiskTable(props: RiskTableProps): ReactElement[] {
  return figureGroups(props).map(({ name, figures, notes }) => (
    <section key={name} aria-label={name}>
      <Stats items={figures} />
      <Notes notes={notes} />
    </section>
  ));
}

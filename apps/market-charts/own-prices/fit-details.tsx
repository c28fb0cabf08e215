import { CopyPlus, TrendingUp } from 'lucide-react';
import type { ReactElement } from 'react';
import { priceModels } from '../../../engine/market/models/registry.ts';
import { formatFixed, formatNumber, formatPercent } from '../../../engine/numbers/format.ts';
import type { FitModel } from '../../../engine/prices/fit/fit-models.ts';
import type { YearlyFit } from '../../../engine/prices/fit/yearly.ts';
import type { FitView } from '../../../engine/prices/views/analysis-views.ts';
import type { Fields } from '../../../engine/spec/fields.ts';
import { Button } from '../../../renderer/kit/button.tsx';
import { Notice } from '../../../renderer/kit/notice.tsx';
import { Stats, type Stat } from '../../../renderer/kit/stats.tsx';
import { inAppWords } from '../in-app-words.ts';
import { statsText } from '../sheet.ts';
import type { MarketStudio } from '../state.ts';
import { asFitted } from './scenario-edits.ts';

/** The names that papers and the notes use. Other parameters go by their meaning alone. */
const greek = new Set(['mu', 'sigma', 'omega', 'alpha', 'beta', 'lambda']);

/** Why the drift is not simply mu a year. */
const driftReasons: Partial<Record<FitModel, string>> = {
  gbm: 'The drift is the growth of the mean price, which adds half the variance.',
  merton: 'The drift is the growth of the mean price, which adds the jumps and half the variance.',
  garch:
    'GARCH weighs calm days most in finding mu, and they may grow at another pace than wild ones. The drift is the plain mean of all returns, plus half the variance.',
};

/** Units that a label leaves out, where the table above has the same quantity in others. */
const yearlyUnits: Partial<Record<string, string>> = { speed: 'a year', level: 'times the last close' };

const maxDecimals = 12;

/** A column of figures of any size, each to `digits` digits, padded so that their points line up. */
function linedUp(values: readonly number[], digits: number): string[] {
  const texts = values.map((value) => {
    const decimals = Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(value) || 1)));
    return decimals <= maxDecimals ? formatFixed(value, Math.max(1, decimals)) : formatNumber(value, digits);
  });
  const decimalsOf = (text: string): number => text.split('.')[1]?.length ?? 0;
  const longest = Math.max(...texts.map(decimalsOf));
  const figureSpace = '\u2007';
  return texts.map((text) => text + figureSpace.repeat(longest - decimalsOf(text)));
}

function Parameters({ fit }: { readonly fit: FitView }): ReactElement {
  const names = Object.keys(fit.params);
  const column = (values: FitView['robustErrors'], digits: number): string[] =>
    linedUp(
      names.map((name) => values?.[name] ?? NaN),
      digits,
    );
  const columns = [column(fit.params, 4), column(fit.standardErrors, 2), column(fit.robustErrors, 2)];
  return (
    <table className="table">
      <thead>
        <tr>
          <th className="text">Per bar</th>
          <th>Estimate</th>
          <th>Std. error</th>
          <th>Robust error</th>
        </tr>
      </thead>
      <tbody>
        {names.map((name, row) => (
          <tr key={name}>
            <th scope="row" className="text wraps">
              {greek.has(name) ? (
                <>
                  {name} <span className="muted">{fit.meanings[name]}</span>
                </>
              ) : (
                fit.meanings[name]
              )}
            </th>
            {columns.map((texts, at) => (
              <td key={at}>{texts[row]}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function yearlyFigures(fit: FitView, yearly: YearlyFit): Stat[] {
  const { drift, driftError, volatility } = yearly;
  const fields: Fields = priceModels[fit.model].params;
  // Those that the table already gives are the same by the bar and by the year.
  const own = Object.entries(yearly.params).flatMap(([name, value]) =>
    typeof value === 'number' && formatNumber(value) !== formatNumber(fit.params[name] ?? NaN)
      ? {
          label: fields[name].label,
          value: name.endsWith('Volatility') ? formatPercent(value) : formatNumber(value),
          detail: yearlyUnits[name],
        }
      : [],
  );
  return [
    ...(Number.isNaN(driftError)
      ? []
      : [
          {
            label: 'Yearly drift',
            value: formatPercent(drift),
            detail: `± ${formatPercent(driftError, 2)}`,
          },
        ]),
    {
      label: 'Yearly volatility',
      value: formatPercent(volatility),
      detail: fit.model === 'merton' ? 'without jumps' : undefined,
    },
    ...own,
  ];
}

/** The fit in paragraphs, for a picture. */
export function fitText(fit: FitView): string[] {
  const { params, meanings, robustErrors, yearly, note } = fit;
  const estimates = Object.entries(params).map(([name, value]) => ({
    label: meanings[name],
    value: formatNumber(value, 4),
    detail: `± ${formatNumber(robustErrors?.[name] ?? NaN, 2)}`,
  }));
  return [
    `Per bar, with robust standard errors. ${statsText(estimates)}`,
    yearly ? statsText(yearlyFigures(fit, yearly)) : '',
    inAppWords(note ?? ''),
  ];
}

function Yearly({ fit, yearly }: { readonly fit: FitView; readonly yearly: YearlyFit }): ReactElement {
  const { barsPerYear, years } = yearly;
  const reason = driftReasons[fit.model];
  return (
    <>
      <Stats items={yearlyFigures(fit, yearly)} />
      <p className="muted">
        {reason &&
          `The mean return, mu, comes to ${formatPercent(fit.params.mu * barsPerYear)} a year. ${reason} Its ± is one standard error. `}
        The history spans {formatNumber(years, 3)} years of {formatNumber(barsPerYear, 5)} bars.
      </p>
    </>
  );
}

export function FitDetails({
  fit,
  studio,
}: {
  readonly fit: FitView;
  readonly studio: MarketStudio;
}): ReactElement {
  const { model, note, errorNote, yearly, lookAlike } = fit;
  const simulate = (): void => {
    studio.editView({ scenario: asFitted(studio.view.scenario, model) });
    studio.setView({ tab: 'scenario' });
  };
  return (
    <section className="analysis-block">
      <h2>{priceModels[model].label}</h2>
      {note && <Notice tone="warning">{inAppWords(note)}</Notice>}
      {lookAlike && (
        <>
          <Parameters fit={fit} />
          {/* The note ends by listing the robust errors, which the table has. */}
          {errorNote && <Notice tone="warning">{errorNote.replace(/:.*/, '.')}</Notice>}
          {yearly && <Yearly {...{ fit, yearly }} />}
          <div className="analysis-actions">
            <Button tone="primary" icon={TrendingUp} onClick={simulate}>
              Run a scenario
            </Button>
            <Button
              icon={CopyPlus}
              onClick={() => void studio.startNew({ spec: { ...lookAlike }, name: lookAlike.stocks[0].name })}
            >
              Make a look-alike
            </Button>
          </div>
        </>
      )}
    </section>
  );
}

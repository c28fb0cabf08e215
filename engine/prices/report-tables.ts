import { tableOf, type Table } from '../job/table.ts';
import { formatPercent } from '../numbers/format.ts';
import type { Fit } from './fit/fit-models.ts';
import type { RandomWalkTest } from './randomness/random-walk-tests.ts';
import type { Resemblance } from './randomness/resemblance.ts';

function tableOfRows(rows: readonly Record<string, string | number>[]): Table {
  return tableOf(
    Object.entries(rows[0]).map(([name, first]) =>
      typeof first === 'string'
        ? { name, type: 'text', values: rows.map((row) => `${row[name]}`) }
        : { name, type: 'number', values: Float64Array.from(rows, (row) => Number(row[name])) },
    ),
  );
}

/** A row for each parameter, the best model first. `isFull` adds the robust errors and the yearly figures. */
export const fitsTable = (fits: readonly Fit[], isFull = false): Table =>
  tableOfRows(
    fits.flatMap(({ model, status, params, standardErrors, robustErrors, yearly, logLikelihood, aic }) =>
      Object.entries(params).map(([parameter, estimate]) => ({
        model,
        parameter,
        estimate,
        standard_error: standardErrors[parameter],
        log_likelihood: logLikelihood,
        aic,
        status,
        ...(isFull && {
          robust_error: robustErrors?.[parameter] ?? NaN,
          yearly_drift: yearly?.drift ?? NaN,
          yearly_drift_error: yearly?.driftError ?? NaN,
          yearly_volatility: yearly?.volatility ?? NaN,
          bars_per_year: yearly?.barsPerYear ?? NaN,
        }),
      })),
    ),
  );

export function testsTable(
  tests: readonly RandomWalkTest[],
  resemblance: Resemblance | undefined,
  isFull = false,
): Table {
  const robustColumns = (robust?: RandomWalkTest['robust']): object | false =>
    isFull && { robust_statistic: robust?.statistic ?? NaN, robust_p_value: robust?.pValue ?? NaN };
  const rows = tests.map(({ label, statistic, pValue, robust, verdict, sentence }) => ({
    test: label,
    statistic,
    p_value: pValue,
    verdict,
    sentence,
    ...robustColumns(robust),
  }));
  if (!resemblance) return tableOfRows(rows);
  const { model, votes, accuracy, testedOn } = resemblance;
  const sentence = `It most resembles ${model}; the method is right for ${formatPercent(accuracy)} of ${testedOn} simulations that it did not learn from.`;
  return tableOfRows([
    ...rows,
    { test: 'Nearest neighbours', statistic: votes[model], p_value: NaN, verdict: model, sentence },
  ]);
}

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

/** A row for each parameter, the best model first. */
export const fitsTable = (fits: readonly Fit[]): Table =>
  tableOfRows(
    fits.flatMap(({ model, status, params, standardErrors, logLikelihood, aic }) =>
      Object.entries(params).map(([parameter, estimate]) => ({
        model,
        parameter,
        estimate,
        standard_error: standardErrors[parameter],
        log_likelihood: logLikelihood,
        aic,
        status,
      })),
    ),
  );

export function testsTable(tests: readonly RandomWalkTest[], resemblance: Resemblance | undefined): Table {
  const rows = tests.map(({ label, statistic, pValue, verdict, sentence }) => ({
    test: label,
    statistic,
    p_value: pValue,
    verdict,
    sentence,
  }));
  if (!resemblance) return tableOfRows(rows);
  const { model, votes, accuracy, testedOn } = resemblance;
  const sentence = `It most resembles ${model}; the method is right for ${formatPercent(accuracy)} of ${testedOn} simulations that it did not learn from.`;
  return tableOfRows([
    ...rows,
    { test: 'Nearest neighbours', statistic: votes[model], p_value: NaN, verdict: model, sentence },
  ]);
}

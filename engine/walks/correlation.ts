import type { Stream } from '../random/stream.ts';
import { custom, list, number } from '../spec/fields.ts';
import { refuse } from '../spec/input-error.ts';
import type { Filler } from './model.ts';

/** One number for every pair of axes, or a matrix in the order x, y, z. */
export type AxisCorrelation = number | readonly (readonly number[])[];

const tolerance = 1e-9;
const described = {
  label: 'Correlation',
  help: 'How closely the noise on one axis follows that on another, in Gaussian models.',
};
const pair = number({ ...described, min: -1, max: 1, slider: [-1, 1] });
const matrix = list(list(pair, { ...described, maxLength: 3 }), { ...described, maxLength: 3 });

export const correlationField = custom<AxisCorrelation, AxisCorrelation>({
  ...described,
  kind: 'number',
  range: pair.range,
  allowed: `${pair.allowed}, or a matrix`,
  schema: (of) => ({ anyOf: [of.value(pair), of.value(matrix)] }),
  parse: (value, path) => (Array.isArray(value) ? matrix : pair).parse(value, path),
});

/**
 * Row i holds the weights of the independent draws in axis i: a Cholesky factor that takes y first, so that y keeps
 * its own numbers and an ensemble may still make it alone. Throws an InputError where no such axes exist.
 */
export function loadingsOf(correlation: AxisCorrelation, dimensions: number): number[][] {
  if (typeof correlation !== 'number') {
    const isValid =
      [correlation, ...correlation].every(({ length }) => length === dimensions) &&
      correlation.every((row, i) => row[i] === 1 && row.every((entry, j) => entry === correlation[j][i]));
    const allowed = `a number, or a symmetric ${dimensions} × ${dimensions} matrix with 1 on its diagonal`;
    if (!isValid) throw refuse('correlation', correlation, allowed);
  }
  const order = [1, 0, 2].slice(0, dimensions);
  const rows = order.map(() => order.map(() => 0));
  order.forEach((i, rank) => {
    for (const j of order.slice(0, rank + 1)) {
      const wanted = i === j ? 1 : typeof correlation === 'number' ? correlation : correlation[i][j];
      const rest = rows[i].reduce((left, weight, k) => left - weight * rows[j][k], wanted);
      if (i === j ? rest < -tolerance : rows[j][j] === 0 && Math.abs(rest) > Math.sqrt(tolerance)) {
        const allowed =
          'one that three axes can have at once: at least −0.5, or a positive semi-definite matrix';
        throw refuse('correlation', correlation, allowed);
      }
      if (i === j) rows[i][i] = rest > tolerance ? Math.sqrt(rest) : 0;
      else if (rows[j][j] > 0) rows[i][j] = rest / rows[j][j];
    }
  });
  return rows;
}

/** Hands a Gaussian model correlated normal draws in place of independent ones. */
export function correlated(
  fill: Filler,
  correlation: AxisCorrelation | undefined,
  dimensions: number,
): Filler {
  if (!correlation) return fill;
  const loadings = loadingsOf(correlation, dimensions);
  let sources: readonly Stream[] = [];
  let draws = loadings.map(() => new Float64Array(0));
  const mixers = loadings.map((weights, axis): Pick<Stream, 'fillNormal'> => ({
    fillNormal(out, mean = 0, sd = 1) {
      // The axes ask in order, each for as many draws.
      if (axis === 0) {
        if (draws[0].length !== out.length) draws = draws.map(() => new Float64Array(out.length));
        draws.forEach((own, source) => sources[source].fillNormal(own));
      }
      for (let step = 0; step < out.length; step++) {
        let mixed = 0;
        for (let source = 0; source < dimensions; source++) mixed += weights[source] * draws[source][step];
        out[step] = mean + sd * mixed;
      }
    },
  }));
  return (streams, out, done) => {
    sources = streams;
    fill(mixers as Stream[], out, done);
  };
}

import { InputError, refuse } from '../../spec/input-error.ts';
import { choleskyRows, maxMatrix, type Correlation } from '../spec/correlation.ts';
import { entriesOf, type MarketSpec } from '../spec/market-spec.ts';
import { ownerOf, uses, type Owner } from '../streams.ts';

/** A series of independent standard normal shocks. */
export interface ShockSource {
  /** Identifies the source within one market. */
  readonly id: string;
  readonly owner: Owner;
  readonly use: number;
}

/** A stock's shocks are a weighted sum of sources. The squares of the weights add up to 1. */
export type Loadings = readonly { readonly source: ShockSource; readonly weight: number }[];

const weighted = (terms: readonly (readonly [ShockSource, number])[]): Loadings =>
  terms.filter(([, weight]) => weight !== 0).map(([source, weight]) => ({ source, weight }));

/** Each stock's sector, as the index of the first stock in it. A stock with no sector is alone in its own. */
export function sectorIndices(spec: MarketSpec): number[] {
  const firsts = new Map<string, number>();
  return entriesOf(spec).map(({ sector = spec.sector }, index) => {
    if (!sector) return index;
    if (!firsts.has(sector)) firsts.set(sector, index);
    return firsts.get(sector) ?? index;
  });
}

function levelsOf(correlation: Exclude<Correlation, number[][]>): Record<'within' | 'between', number> {
  if (typeof correlation === 'number') return { within: correlation, between: correlation };
  return { within: correlation.within, between: correlation.between ?? 0 };
}

/** The two correlations, if a market factor and sector factors can give them. */
export function factorsOf(correlation: Correlation): ReturnType<typeof levelsOf> | undefined {
  const levels = Array.isArray(correlation) ? undefined : levelsOf(correlation);
  return levels && levels.between >= 0 && levels.within >= levels.between ? levels : undefined;
}

/** The correlation that the spec asks of two different stocks. */
export function askedCorrelation(spec: MarketSpec): (i: number, j: number) => number {
  const { correlation } = spec;
  if (Array.isArray(correlation)) return (i, j) => correlation[i][j];
  const { within, between } = levelsOf(correlation);
  const sectors = sectorIndices(spec);
  return (i, j) => (sectors[i] === sectors[j] ? within : between);
}

/**
 * Uses a market factor and sector factors where they can give the correlations, for any number of stocks, and
 * otherwise a Cholesky factor. Either way a stock's loadings depend on no later stock.
 */
export function loadingsOf(spec: MarketSpec): Loadings[] {
  const { correlation } = spec;
  const own = entriesOf(spec).map((entry, index): ShockSource => ({
    id: `own ${index}`,
    owner: ownerOf(spec, entry, index),
    use: uses.ownShock,
  }));
  const count = own.length;
  const fromMatrix = (): Loadings[] =>
    choleskyRows(count, askedCorrelation(spec)).map((row) =>
      weighted(row.map((weight, j) => [own[j], weight])),
    );

  if (Array.isArray(correlation)) {
    if (correlation.length === count) return fromMatrix();
    const sizes = `${count} × ${count}, a row and a column for each stock, but is ${correlation.length} × ${correlation.length}`;
    throw new InputError(`correlation must be ${sizes}.`, 'correlation');
  }

  const factors = factorsOf(correlation);
  if (factors) {
    const { within, between } = factors;
    const { key } = ownerOf(spec, {}, 0);
    const market = { id: 'market', owner: { key, index: 0 }, use: uses.marketShock };
    return sectorIndices(spec).map((index, stock) =>
      weighted([
        [market, Math.sqrt(between)],
        [
          { id: `sector ${index}`, owner: { key, index }, use: uses.sectorShock },
          Math.sqrt(within - between),
        ],
        [own[stock], Math.sqrt(1 - within)],
      ]),
    );
  }

  if (typeof correlation === 'number' && correlation * (count - 1) < -1) {
    const allowed = `at least -1/${count - 1}, since ${count} stocks cannot all move against each other more than that`;
    throw refuse('correlation', correlation, allowed);
  }
  if (count > maxMatrix) {
    throw refuse(
      'correlation',
      correlation,
      `0 or more, and no lower within sectors, above ${maxMatrix} stocks`,
    );
  }
  return fromMatrix();
}

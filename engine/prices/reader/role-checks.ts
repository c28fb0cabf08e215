import { log } from '../../random/portable-math.ts';
import type { Layout } from './layout.ts';
import { eitherNumber, readingsOf } from './number-text.ts';
import type { Role } from './options.ts';
import type { Cell } from './sheet.ts';

type Pair = readonly [value: number, close: number];

const maxRows = 100;
/** No bar's open, high or low is, as a rule, further than this factor from its close. */
const maxFactor = 3;

const logRatio = (a: number, b: number): number => Math.abs(log(a / b));
const share = <T>(items: readonly T[], test: (item: T) => boolean): number =>
  items.filter(test).length / items.length;
const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];
const steps = (values: readonly number[]): number[] =>
  values.slice(1).map((value, row) => logRatio(value, values[row]));

/** The rows where both columns are above 0. The decimal mark is still open, so the closer reading is taken. */
function pairsOf({ sample }: Layout, column: number, close: number): Pair[] {
  return sample.slice(0, maxRows).flatMap(({ cells }) => {
    const [a, b] = [readingsOf(cells[column] ?? ''), readingsOf(cells[close] ?? '')];
    const pairs = [[a.point, b.point] as const, [a.comma, b.comma] as const];
    return pairs
      .filter(([value, price]) => value > 0 && price > 0)
      .sort((x, y) => logRatio(...x) - logRatio(...y))
      .slice(0, 1);
  });
}

/** Whether the values of `column` keep their proportion to the close, as a price of the same thing does. */
function followsClose(pairs: readonly Pair[]): boolean {
  const drift = median(steps(pairs.map(([value, close]) => value / close)));
  return pairs.length < 3 || drift <= 0.5 * median(steps(pairs.map(([, close]) => close))) + 1e-3;
}

/**
 * Whether a column's values can be what its heading suggests, beside the close.
 * @param isDoubtful The heading only contains the role's word, as "Market High" or "Implied Vol" do.
 */
export function fitsRole(
  layout: Layout,
  role: Role,
  column: number,
  close: number,
  isDoubtful: boolean,
): boolean {
  const pairs = pairsOf(layout, column, close);
  if (pairs.length === 0 || role === 'splits') return true;
  const isNear = share(pairs, (pair) => logRatio(...pair) < log(maxFactor)) >= 0.5;
  if (role === 'adjusted') return !isDoubtful || followsClose(pairs);
  if (role === 'volume') {
    const isSigned = share(layout.sample, ({ cells }) => eitherNumber(cells[column] ?? '') < 0) > 0.2;
    return !(isDoubtful && (isSigned || (isNear && pairs.length > 2 && followsClose(pairs))));
  }
  if (!isNear || !isDoubtful) return isNear;

  // The high of a year bounds the close too, but stands still while the close moves.
  const moves = (side: 0 | 1): number => steps(pairs.map((pair) => pair[side])).filter(Boolean).length;
  const sign = role === 'high' ? 1 : role === 'low' ? -1 : 0;
  return moves(0) >= moves(1) / 2 && share(pairs, ([value, price]) => sign * value >= sign * price) >= 0.9;
}

/** Returns fall on both sides of 0 from row to row. A price that goes below 0 does so seldom, or stays there. */
export function looksLikeReturns(cells: readonly Cell[]): boolean {
  const signs = cells.map((cell) => Math.sign(eitherNumber(cell))).filter(Boolean);
  const turns = signs.filter((sign, row) => sign === -signs[row - 1]).length;
  return share(signs, (sign) => sign < 0) >= 0.15 && turns >= Math.max(2, signs.length / 5);
}

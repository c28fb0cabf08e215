import type { MarketSpec } from '../spec/market-spec.ts';
import { askedCorrelation, factorsOf, sectorIndices } from './loadings.ts';

/** Stocks that have a share of their jumps in common. */
export interface JumpGroup {
  /** Picks the group's streams. */
  readonly index: number;
  readonly share: number;
}

/**
 * Complete-linkage clustering: two clusters merge at the lowest correlation between them. Any pair then shares at
 * most its correlation, and no stock gives away more than all of its jumps.
 */
function clusters(
  stocks: readonly number[],
  asked: (i: number, j: number) => number,
): Map<number, JumpGroup[]> {
  const groups = new Map(stocks.map((stock) => [stock, [] as JumpGroup[]]));
  const links = stocks.map((i) => stocks.map((j) => asked(i, j)));
  const open = stocks.map((stock, row) => ({ row, members: [stock], level: 0 }));
  let count = 0;
  const close = ({ members, level }: (typeof open)[number], parentLevel: number): void => {
    if (level <= parentLevel) return;
    const group = { index: count++, share: level - parentLevel };
    for (const stock of members) groups.get(stock)?.push(group);
  };
  for (;;) {
    let [level, first, second] = [0, 0, 0];
    for (let i = 0; i < open.length; i++) {
      const row = links[open[i].row];
      for (let j = 0; j < i; j++)
        if (row[open[j].row] > level) [level, first, second] = [row[open[j].row], j, i];
    }
    if (level === 0) break;
    const [kept, [merged]] = [open[first], open.splice(second, 1)];
    close(kept, level);
    close(merged, level);
    open[first] = { row: kept.row, members: [...kept.members, ...merged.members], level };
    for (const { row } of open) {
      links[row][kept.row] = links[kept.row][row] = Math.min(links[kept.row][row], links[merged.row][row]);
    }
  }
  for (const cluster of open) close(cluster, 0);
  return groups;
}

/** The groups of each of these stocks. What two have in common adds up to their correlation, or as near as it can. */
export function jumpGroups(spec: MarketSpec, stocks: readonly number[]): Map<number, JumpGroup[]> {
  const factors = factorsOf(spec.correlation);
  if (!factors) return clusters(stocks, askedCorrelation(spec));
  const { within, between } = factors;
  const sectors = sectorIndices(spec);
  const groupsOf = (stock: number): JumpGroup[] => [
    { index: 0, share: between },
    { index: 1 + sectors[stock], share: within - between },
  ];
  return new Map(stocks.map((stock) => [stock, groupsOf(stock).filter(({ share }) => share > 0)]));
}

import { isClock, isDate } from './date-text.ts';
import { fold } from './fold.ts';
import type { Heading } from './heading.ts';
import { mostly, sampleOf, type Layout } from './layout.ts';
import { eitherNumber, isNumber } from './number-text.ts';
import type { Columns } from './options.ts';
import { listed } from './question.ts';
import { best } from './sheet.ts';

/** A change of name leaves the price where it was, give or take a day's move. */
const maxJumpAtRenaming = 1.25;

/** Whether some code in the file goes by two names. */
function hasRenamedCode(layout: Layout, name: number, code: number): boolean {
  const names = new Map<unknown, unknown>();
  for (const { cells } of layout.rows()) {
    if (!cells[code] || !cells[name]) continue;
    if ((names.get(cells[code]) ?? cells[name]) !== cells[name]) return true;
    names.set(cells[code], cells[name]);
  }
  return false;
}

/** The names in a column, if they are of one series: no time comes twice, and the price runs on at each change. */
function successiveNames(
  layout: Layout,
  column: number,
  { time = 0, clock = time, close = 0 }: Columns,
): string[] {
  const owners = new Map<string, string>();
  let last: { name: string; price: number } | undefined;
  for (const { cells } of layout.rows()) {
    const [name, price] = [`${cells[column] || (last?.name ?? '')}`, eitherNumber(cells[close] ?? '')];
    if (!(price > 0)) continue;
    const moment = `${cells[time]} ${cells[clock]}`;
    const jump = last && last.name !== name ? Math.max(price / last.price, last.price / price) : 1;
    if ((owners.get(moment) ?? name) !== name || jump > maxJumpAtRenaming) return [];
    owners.set(moment, name);
    last = { name, price };
  }
  return [...new Set(owners.values())];
}

/** Text that tells rows of one date apart, or that starts every row. */
function labelColumn(layout: Layout, free: readonly number[], { time, clock }: Columns): number | undefined {
  const distinct = (extra = -1): number =>
    new Set(
      layout.sample.map(({ cells }) => [time, clock, extra].map((column) => cells[column ?? -1]).join()),
    ).size;
  const isLabel = (column: number): boolean =>
    mostly(sampleOf(layout, column), (cell) => !isNumber(cell) && !isDate(cell) && !isClock(cell)) &&
    // The side of a trade tells rows apart too.
    !sampleOf(layout, column).every((cell) => /^(?:true|false|buy|sell|b|s)$/i.test(`${cell}`));
  return free
    .filter(isLabel)
    .find(
      (column) =>
        (time !== undefined && distinct(column) >= 1.5 * distinct()) ||
        (column === 0 && new Set(sampleOf(layout, column)).size === 1),
    );
}

/** The column that names each row's series. A company's name is one only while it does not change. */
export function symbolColumn(
  layout: Layout,
  headings: readonly Heading[],
  taken: Columns,
  asked: readonly string[],
  warnings: string[],
): number | undefined {
  const free = [...headings.keys()].filter((column) => !Object.values(taken).includes(column));
  const named = free.filter((column) => headings[column].meaning === 'symbol');
  const column = best(
    named.filter((candidate) => headings[candidate].rank % 10 === 0),
    (candidate) => -headings[candidate].rank,
  );
  const chosen = column ?? labelColumn(layout, free, taken);
  if (chosen === undefined || !headings[chosen].isName) return chosen;

  const code = named.find((other) => !headings[other].isName && sampleOf(layout, other).length > 0);
  const isAsked = (cell: unknown): boolean => asked.some((symbol) => fold(symbol) === fold(`${cell}`));
  if (code !== undefined && (sampleOf(layout, code).some(isAsked) || hasRenamedCode(layout, chosen, code)))
    return code;
  const names = code === undefined && taken.time !== undefined ? successiveNames(layout, chosen, taken) : [];
  if (names.length < 2) return chosen;
  warnings.push(
    `The name changes (${listed(names)}), but the dates and prices run on, so they were read as one series. To part them, add --columns symbol=${chosen + 1}.`,
  );
  return undefined;
}

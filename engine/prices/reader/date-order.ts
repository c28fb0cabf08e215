import { InputError, quote } from '../../spec/input-error.ts';
import { timeText } from '../time-text.ts';
import { dateOrders, dayLength, type Day } from './date-text.ts';
import type { DateOrder } from './options.ts';
import { Question } from './question.ts';

/** One run of rows that share a date. */
export interface DatedRun {
  readonly day: Day;
  readonly text: string;
  readonly place: string;
  readonly owner?: number;
}

const orderNames = { dmy: 'day/month/year', mdy: 'month/day/year', ymd: 'year/month/day' };
/** With fewer dates than this, a wrong order can look sorted by chance. */
const minDatesToInfer = 5;
/** Days between daily, weekly, monthly and quarterly bars. */
const spacings = [
  [1, 5],
  [6, 8],
  [27, 34],
  [88, 94],
];

function gapsOf(runs: readonly DatedRun[], order: DateOrder): number[] {
  const dated = runs.filter(({ day }) => !Number.isNaN(day[order]));
  return dated
    .slice(1)
    .map(
      ({ day, owner }, at) => (owner === dated[at].owner ? day[order] - dated[at].day[order] : 0) / dayLength,
    )
    .filter((gap) => gap !== 0);
}

const inSequence = (gaps: number[]): boolean => gaps.every((gap) => gap > 0) || gaps.every((gap) => gap < 0);

const evenlySpaced = (gaps: number[]): boolean =>
  spacings.some(([min, max]) => gaps.every((gap) => Math.abs(gap) >= min && Math.abs(gap) <= max));

const mostlyDaily = (gaps: number[]): boolean =>
  gaps.length >= 100 && gaps.filter((gap) => Math.abs(gap) <= 5).length > 0.99 * gaps.length;

/** The orders under which the fewest dates are impossible. A column that needs two orders is refused. */
function possibleOrders(runs: readonly DatedRun[]): DateOrder[] {
  const fits = (run: DatedRun, order: DateOrder): boolean => !Number.isNaN(run.day[order]);
  const possible = dateOrders.filter((order) => runs.every((run) => fits(run, order)));
  if (possible.length > 0) return possible;
  const first = runs.find((run) => fits(run, 'dmy') !== fits(run, 'mdy')) ?? runs[0];
  const order = dateOrders.find((candidate) => fits(first, candidate)) ?? 'dmy';
  const clash = runs.find((run) => !fits(run, order)) ?? first;
  throw new InputError(
    `The dates mix day/month orders: ${quote(first.text)} on ${first.place}, but ${quote(clash.text)} on ${clash.place}. ` +
      'Correct the file, or set --date-order to drop the dates that do not fit.',
    'dateOrder',
  );
}

/** Picks the order that gives valid dates, then the one that gives sorted, evenly spaced ones. Otherwise asks. */
export function dateOrderOf(runs: readonly DatedRun[], warnings: string[]): DateOrder {
  let orders = possibleOrders(runs);
  const example = runs.find(({ day }) => orders.some((order) => day[order] !== day[orders[0]]));
  if (!example) return orders[0];

  const settle = (order: DateOrder, reason: string): DateOrder => {
    warnings.push(`Dates such as ${quote(example.text)} were read as ${orderNames[order]}, ${reason}.`);
    return order;
  };
  for (const test of runs.length >= minDatesToInfer ? [inSequence, evenlySpaced, mostlyDaily] : []) {
    const passing = orders.filter((order) => test(gapsOf(runs, order)));
    if (passing.length === 1) return settle(passing[0], 'the only order that makes a steady series of them');
    if (passing.length > 1) orders = passing;
  }
  if (orders.includes('dmy') && example.day.dayFirstStyle)
    return settle('dmy', 'as is usual for that spelling');
  throw new Question(
    `The day/month order is ambiguous: ${quote(example.text)} on ${example.place} can be read in more than one way, and no other date settles it.`,
    'dateOrder',
    orders.map((order) => ({ value: order, label: `${orderNames[order]}: ${timeText(example.day[order])}` })),
  );
}

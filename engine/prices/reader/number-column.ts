import { quote } from '../../spec/input-error.ts';
import { isMissing, readingsOf } from './number-text.ts';
import type { DecimalMark } from './options.ts';
import { Question } from './question.ts';
import type { Cell } from './sheet.ts';

const maxQuotedCells = 1000;

function doubled(values: Float64Array): Float64Array<ArrayBuffer> {
  const longer = new Float64Array(2 * values.length);
  longer.set(values);
  return longer;
}

/** A column read under both decimal marks at once, so that the whole file can decide between them. */
export class NumberColumn {
  // Typed arrays keep millions of rows off the heap, whose limit would end the whole process.
  private point = new Float64Array(16);
  private comma = new Float64Array(16);
  private count = 0;
  /** Counts of the cells that parse under one mark only. */
  readonly votes: Record<DecimalMark, number> = { point: 0, comma: 0 };
  /** The first cell that parses under both marks, to different numbers. */
  ambiguous: { text: string; index: number } | undefined;
  /** The first cell that is the same number under both. */
  unambiguous: number | undefined;
  private readonly invalidCells = new Map<number, string>();

  get values(): Record<DecimalMark, Float64Array> {
    return { point: this.point.subarray(0, this.count), comma: this.comma.subarray(0, this.count) };
  }

  add(cell: Cell): void {
    const { point, comma } = readingsOf(cell);
    const index = this.count++;
    if (index === this.point.length) [this.point, this.comma] = [doubled(this.point), doubled(this.comma)];
    this.point[index] = point;
    this.comma[index] = comma;
    if (point === comma) this.unambiguous ??= point;
    else if (Number.isNaN(point) !== Number.isNaN(comma))
      this.votes[Number.isNaN(comma) ? 'point' : 'comma']++;
    else if (!Number.isNaN(point)) this.ambiguous ??= { text: `${cell}`, index };
    else if (!isMissing(cell))
      this.invalidCells.set(index, this.invalidCells.size < maxQuotedCells ? `${cell}` : '…');
  }

  /** Why the value at `index` is NaN, or nothing when the file just leaves it out. */
  fault(index: number): string | undefined {
    const text = this.invalidCells.get(index);
    if (text !== undefined) return quote(text);
    const { point, comma } = this;
    if (!Number.isNaN(point[index])) return `${point[index]} has a decimal point`;
    return Number.isNaN(comma[index]) ? undefined : `${comma[index]} has a decimal comma`;
  }
}

/** The mark under which more cells parse. Undefined on a tie. */
export function votedMark(columns: readonly NumberColumn[]): DecimalMark | undefined {
  const lead = columns.reduce((sum, { votes }) => sum + votes.point - votes.comma, 0);
  if (lead === 0) return undefined;
  return lead > 0 ? 'point' : 'comma';
}

/** Infers the decimal mark from `columns`, then from `others`, and asks if it is still ambiguous. */
export function decimalMark(
  columns: readonly NumberColumn[],
  others: readonly NumberColumn[],
  favoursPoint: boolean,
  warnings: string[],
): DecimalMark {
  const voted = votedMark(columns) ?? votedMark(others);
  const column = columns.find(({ ambiguous }) => ambiguous);
  if (voted || !column?.ambiguous) return voted ?? 'point';

  const { text, index } = column.ambiguous;
  const readings = { point: column.values.point[index], comma: column.values.comma[index] };
  // Prefer the reading within a factor of 10 of an unambiguous cell: next to 998, "1,002" is 1002.
  const near = (value: number): boolean =>
    Math.abs(Math.log(value / (column.unambiguous ?? NaN))) < Math.log(10);
  if (near(readings.point) || near(readings.comma)) return near(readings.point) ? 'point' : 'comma';
  if (favoursPoint) {
    warnings.push(
      `Nothing in the file shows its decimal mark: ${quote(text)} was read as ${readings.point}.`,
    );
    return 'point';
  }
  throw new Question(`The decimal mark is ambiguous: ${quote(text)} can be read in two ways.`, 'decimal', [
    { value: 'point', label: `it is ${readings.point}` },
    { value: 'comma', label: `it is ${readings.comma}` },
  ]);
}

import { roundSignificant } from '../../../engine/numbers/format.ts';
import { total } from '../../../engine/walks/chain.ts';

/** Cells hold whatever was typed, until the field has checked them. */
export type Cells = readonly (readonly unknown[])[];

export function isSquare(value: unknown): value is Cells {
  return (
    Array.isArray(value) &&
    value.length > 0 &&
    value.every((row) => Array.isArray(row) && row.length === value.length)
  );
}

const rounded = (value: number): number => roundSignificant(value, 4);

/** Each row rescaled to add up to 1. A state with no way out stays where it is. */
export function asChances(cells: Cells): number[][] {
  return cells.map((row, state) => {
    const weights = row.map((cell) => Math.max(0, Number(cell)) || 0);
    const sum = total(weights);
    return weights.map((weight, to) => (sum > 0 ? rounded(weight / sum) : Number(to === state)));
  });
}

/** With a state more or fewer, and still valid if it was. A new state leads to state 0. */
export function resized(cells: Cells, states: number, holdsChances: boolean): Cells {
  const next = Array.from({ length: states }, (_, from) =>
    Array.from({ length: states }, (_cell, to) => cells[from]?.[to] ?? Number(to === 0)),
  );
  if (states > cells.length) return next;
  // A rate matrix's diagonal may still include the rate of the removed column.
  return holdsChances ? asChances(next) : next.map((row, state) => row.with(state, 0));
}

/** A square of numbers as a spreadsheet, a CSV file or JSON has it, or nothing for any other text. */
export function pastedMatrix(text: string): number[][] | undefined {
  const lines = text
    .replace(/\]\s*,?\s*\[/g, '\n')
    .replace(/[[\]"]/g, '')
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean);
  // When tabs or semicolons separate the cells, a comma is a decimal mark.
  const cellsOf = (line: string): string[] =>
    /[\t;]/.test(line) ? line.replaceAll(',', '.').split(/[\t;]/) : line.split(/[\s,]+/);
  const rows = lines.map((line) => cellsOf(line).map(Number));
  return rows.length > 1 && isSquare(rows) && rows.flat().every(Number.isFinite) ? rows : undefined;
}

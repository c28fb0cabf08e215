import { isoWriter } from '../../engine/series/time/iso-writer.ts';
import type { Column, ColumnHeading, Page } from '../../engine/job/table.ts';

/** A spreadsheet runs a cell that starts like a formula, even in quotes; an apostrophe keeps it text. */
function textCell(text: string): string {
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function csvHeader(headings: readonly ColumnHeading[]): Uint8Array {
  return Buffer.from(`${headings.map(({ name }) => textCell(name)).join(',')}\n`);
}

const comma = 44;
const newline = 10;
/** As in -0.0000012345678901234567. */
const maxNumberLength = 25;

/** A column's cells as bytes, each followed by `end`. A value that repeats the one above it is left out. */
interface Cells {
  readonly bytes: Uint8Array;
  readonly end: number;
  readonly longest: number;
}

function cellsOf({ type }: ColumnHeading, values: Column): Cells {
  // Running minima, walk numbers and symbols repeat, and formatting is most of the cost.
  const changes: (number | string)[] = [];
  for (let row = 0; row < values.length; row++) {
    if (row === 0 || values[row] !== values[row - 1]) changes.push(values[row]);
  }
  if (type === 'number' || type === 'integer') {
    // JSON.stringify formats doubles with no string for each, but has no way to write infinity.
    const text = changes.every(Number.isFinite)
      ? JSON.stringify(changes).slice(1, -1)
      : changes.join().replaceAll('NaN', '');
    return { bytes: Buffer.from(`${text},`, 'latin1'), end: comma, longest: maxNumberLength };
  }
  const iso = isoWriter();
  const texts = changes.map((value) => {
    if (typeof value === 'string') return textCell(value.replaceAll('\0', '\uFFFD'));
    return Number.isNaN(value) ? '' : iso(value);
  });
  const longest = texts.reduce((most, text) => Math.max(most, Buffer.byteLength(text)), 0);
  return { bytes: Buffer.from(`${texts.join('\0')}\0`), end: 0, longest };
}

/** Numbers are written with the fewest digits that read back to the same double. */
export function csvRows(headings: readonly ColumnHeading[], page: Page): Uint8Array {
  const columns = headings.map((heading, index) => cellsOf(heading, page[index]));
  const rows = page[0].length;
  const out = Buffer.allocUnsafeSlow(rows * columns.reduce((sum, { longest }) => sum + longest + 1, 0));
  const starts = new Int32Array(columns.length);
  const nexts = new Int32Array(columns.length);
  let length = 0;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns.length; column++) {
      const { bytes, end } = columns[column];
      if (row === 0 || page[column][row] !== page[column][row - 1]) starts[column] = nexts[column];
      let at = starts[column];
      for (let byte = bytes[at++]; byte !== end; byte = bytes[at++]) out[length++] = byte;
      nexts[column] = at;
      out[length++] = comma;
    }
    out[length - 1] = newline;
  }
  return new Uint8Array(out.subarray(0, length));
}

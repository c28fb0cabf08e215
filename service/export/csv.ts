import { isoWriter } from '../../engine/series/time/iso-writer.ts';
import type { Column, ColumnHeading, Page } from '../../engine/job/table.ts';
import { utf8 } from '../bytes.ts';

/** A spreadsheet runs a cell that starts like a formula, even in quotes; an apostrophe keeps it text. */
function textCell(text: string): string {
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function csvHeader(headings: readonly ColumnHeading[]): Uint8Array {
  return utf8(`${headings.map(({ name }) => textCell(name)).join(',')}\n`);
}

const comma = 44;
const newline = 10;
/** As in -0.0000012345678901234567. */
const maxNumberLength = 25;

/** A column's cells as bytes, each followed by `end`. A value that repeats the one above it is left out. */
interface Cells {
  readonly bytes: Uint8Array;
  readonly end: number;
  readonly maxLength: number;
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
    return { bytes: utf8(`${text},`), end: comma, maxLength: maxNumberLength };
  }
  const iso = isoWriter();
  const texts = changes.map((value) => {
    if (typeof value === 'string') return textCell(value.replaceAll('\0', '\uFFFD'));
    return Number.isNaN(value) ? '' : iso(value);
  });
  // UTF-8 takes at most three bytes for each UTF-16 unit.
  const maxLength = 3 * texts.reduce((max, text) => Math.max(max, text.length), 0);
  return { bytes: utf8(`${texts.join('\0')}\0`), end: 0, maxLength };
}

/** Kept between pages, since the first touch of fresh memory is slow. */
let scratch = new Uint8Array(0);

/** Numbers are written with the fewest digits that read back to the same double. */
export function csvRows(headings: readonly ColumnHeading[], page: Page): Uint8Array {
  const columns = headings.map((heading, index) => cellsOf(heading, page[index]));
  const rows = page[0].length;
  const capacity = rows * columns.reduce((sum, { maxLength }) => sum + maxLength + 1, 0);
  if (scratch.length < capacity) scratch = new Uint8Array(capacity);
  const out = scratch;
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
  return out.slice(0, length);
}

import type { ColumnHeading, Page } from '../../../engine/run/table.ts';

/** A spreadsheet runs a cell that starts like a formula, even in quotes; an apostrophe keeps it text. */
function textCell(text: string): string {
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

const cellWriters: Record<ColumnHeading['type'], (value: never) => string> = {
  number: (value: number) => (Number.isNaN(value) ? '' : `${value}`),
  integer: (value: number) => `${value}`,
  time: (value: number) => (Number.isNaN(value) ? '' : new Date(value).toISOString()),
  text: textCell,
};

export function csvHeader(headings: readonly ColumnHeading[]): Uint8Array {
  return Buffer.from(`${headings.map(({ name }) => textCell(name)).join(',')}\n`);
}

/** Numbers are written with the fewest digits that read back to the same double. */
export function csvRows(headings: readonly ColumnHeading[], page: Page): Uint8Array {
  const writers = headings.map(({ type }) => cellWriters[type]);
  const cells = headings.map(() => '');
  const last = headings.length - 1;
  let bytes = Buffer.allocUnsafeSlow(page[0].length * headings.length * 20);
  let length = 0;
  for (let row = 0; row < page[0].length; row++) {
    for (let column = 0; column <= last; column++) {
      const values = page[column];
      // Running minima, walk numbers and symbols repeat, and formatting is most of the cost.
      if (row === 0 || values[row] !== values[row - 1]) cells[column] = writers[column](values[row] as never);
      const cell = cells[column];
      if (length + 3 * cell.length + 1 > bytes.length) {
        bytes = Buffer.concat([bytes], 2 * bytes.length + 3 * cell.length + 1);
      }
      if (headings[column].type === 'text') length += bytes.write(cell, length);
      else for (let index = 0; index < cell.length; index++) bytes[length++] = cell.charCodeAt(index);
      bytes[length++] = column === last ? 10 : 44;
    }
  }
  return new Uint8Array(bytes.subarray(0, length));
}

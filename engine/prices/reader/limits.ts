import { withCommas } from '../../numbers/format.ts';
import { InputError } from '../../spec/input-error.ts';

export const maxFileBytes = 256 * 2 ** 20;
/** Parsed JSON takes many times its size in memory. */
export const maxJsonBytes = 160 * 2 ** 20;
/** A worksheet's XML is verbose, and has to fit in one string. */
export const maxWorksheetBytes = 480 * 2 ** 20;
/** For the workbooks that a library reads, which makes an object of each cell. */
export const maxWorkbookBytes = 100 * 2 ** 20;
/** Parquet and Arrow are unpacked whole, and a small file can hold very many cells. */
const maxCells = 60_000_000;
export const maxRows = 5_000_000;
export const maxColumns = 4096;

export function checkSize(bytes: number, limit = maxFileBytes, what = 'The file'): void {
  if (bytes <= limit) return;
  const megabytes = (size: number): string => withCommas(Math.ceil(size / 2 ** 20));
  throw new InputError(
    `${what} is ${megabytes(bytes)} MB, and the limit is ${megabytes(limit)} MB. Export a shorter period or longer bars.`,
  );
}

export function checkRows(rows: number): void {
  if (rows <= maxRows) return;
  throw new InputError(
    `The file has over ${withCommas(maxRows)} rows, which is the limit. Export a shorter period or longer bars.`,
  );
}

export function checkCells(rows: number, columns: number): void {
  checkRows(rows);
  if (rows * columns <= maxCells) return;
  throw new InputError(
    `The file has ${withCommas(rows * columns)} cells, and the limit is ${withCommas(maxCells)}. Export fewer columns or a shorter period.`,
  );
}

import { InputError, messageOf } from '../../spec/input-error.ts';
import { decodeAnyText } from './decode.ts';
import { unwrapped } from './delimited.ts';
import { checkSize, maxWorkbookBytes } from './limits.ts';
import { libraryFormatOf, type LibraryFormat, type PriceSource } from './open-file.ts';
import type { Sheet } from './sheet.ts';

async function workbookSheets(content: Uint8Array | string): Promise<Sheet[]> {
  checkSize(content.length, maxWorkbookBytes, 'The workbook');
  return (await import('./other-workbooks.ts')).otherWorkbookSheets(content).map(unwrapped);
}

const loaders: Record<LibraryFormat, (bytes: Uint8Array) => Promise<Sheet[]>> = {
  Parquet: async (bytes) => [await (await import('./parquet-sheet.ts')).parquetSheet(bytes)],
  Arrow: async (bytes) => [(await import('./arrow-sheet.ts')).arrowSheet(bytes)],
  'an .xls workbook': workbookSheets,
  'an .ods or .xlsb workbook': workbookSheets,
  'a table in HTML or XML': (bytes) => workbookSheets(decodeAnyText(bytes).trimStart()),
};

/** Opens a file whose format needs a library, which is loaded only then. Any other file comes back as it is. */
export async function loadFile(content: Uint8Array | string): Promise<PriceSource> {
  if (typeof content === 'string') return content;
  checkSize(content.length);
  const format = libraryFormatOf(content);
  if (!format) return content;
  const damaged = (error: unknown): InputError =>
    error instanceof InputError
      ? error
      : new InputError(`The file looks like ${format}, but is damaged or incomplete (${messageOf(error)}).`);
  const sheets = await loaders[format](content).catch((error: unknown) => Promise.reject(damaged(error)));
  // Cells are decoded as they are read, so damage can show only then. What `progress` throws is a cancellation.
  return sheets.map((sheet) => ({
    ...sheet,
    *rows(progress) {
      let isReporting = false;
      try {
        yield* sheet.rows((share) => {
          isReporting = true;
          progress?.(share);
          isReporting = false;
        });
      } catch (error) {
        throw isReporting ? error : damaged(error);
      }
    },
  }));
}

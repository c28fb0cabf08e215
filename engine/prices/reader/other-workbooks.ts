import { read, set_cptable, SSF, type CellObject } from '@e965/xlsx';
import { InputError, messageOf } from '../../spec/input-error.ts';
import { maxColumns } from './limits.ts';
import { serialCell } from './numeric-times.ts';
import { isBlank, type Cell, type Sheet } from './sheet.ts';
import { plainCell } from './typed-columns.ts';

const codePages: Record<number, string> = {
  932: 'shift_jis',
  936: 'gb18030',
  949: 'euc-kr',
  950: 'big5',
  1200: 'utf-16le',
  10000: 'macintosh',
  65001: 'utf-8',
};

// Workbooks from before 1997 hold text in a code page. The runtime's decoders spare the library's large tables.
set_cptable({
  utils: {
    decode(codePage: number, text: string | ArrayLike<number>): string {
      const bytes =
        typeof text === 'string'
          ? Uint8Array.from(text, (byte) => byte.charCodeAt(0))
          : Uint8Array.from(text);
      const windows = `windows-${codePage >= 1250 && codePage <= 1258 ? codePage : 1252}`;
      return new TextDecoder(codePages[codePage] ?? windows).decode(bytes);
    },
  },
});

function cellOf(cell: CellObject | undefined, from1904: boolean): Cell {
  if (!cell || cell.t === 'e') return '';
  const isDate = typeof cell.v === 'number' && typeof cell.z === 'string' && (SSF.is_date(cell.z) as boolean);
  return isDate ? serialCell(Number(cell.v), from1904) : plainCell(cell.v);
}

function workbookOf(content: Uint8Array | string): ReturnType<typeof read> {
  const type = typeof content === 'string' ? 'string' : 'array';
  try {
    // `raw` leaves the text of a web page's cells to this reader, which knows day-first dates and decimal commas.
    return read(content, { type, dense: true, raw: true, cellNF: true, cellText: false, cellFormula: false });
  } catch (error) {
    if (!/password|encrypt/i.test(messageOf(error))) throw error;
    throw new InputError('The workbook has a password. Save it without one.');
  }
}

/** The visible sheets of an .xls, .xlsb or .ods file, or of the HTML or XML that many sites save as .xls. */
export function otherWorkbookSheets(content: Uint8Array | string): Sheet[] {
  const { SheetNames: names, Sheets: sheets, Workbook: book } = workbookOf(content);
  const from1904 = book?.WBProps?.date1904 === true;
  return names
    .filter((_, at) => !book?.Sheets?.[at]?.Hidden)
    .map((name) => ({
      name,
      unit: 'row',
      favoursPoint: false,
      from1904,
      *rows(progress) {
        const rows: (CellObject[] | undefined)[] = sheets[name]?.['!data'] ?? [];
        for (const [at, row = []] of rows.entries()) {
          if (at % 4096 === 0) progress?.(at / rows.length);
          const cells = Array.from(row.slice(0, maxColumns), (cell) => cellOf(cell, from1904));
          if (!isBlank(cells)) yield { cells, line: at + 1 };
        }
      },
    }));
}

import { readFileSync } from 'node:fs';
import path from 'node:path';
import { strToU8, zipSync } from 'fflate';
import type { ReadOptions } from '../../../engine/prices/reader/options.ts';
import { readPriceFile } from '../../../engine/prices/reader/read-prices.ts';
import { packageRoot } from '../../../main/paths.ts';

export const sp500File = path.join(packageRoot, 'node_modules/vega-datasets/data/sp500-2000.csv');
export const sp500 = () => readPriceFile(readFileSync(sp500File));

/** Each bar as [ISO time, open, high, low, close, volume]. */
export function rowsOf(content: string | Uint8Array, options?: ReadOptions) {
  const { time, open, high, low, close, volume } = readPriceFile(content, options).bars;
  return Array.from(time, (at, i) => [
    new Date(at).toISOString(),
    open[i],
    high[i],
    low[i],
    close[i],
    volume[i],
  ]);
}

export const closesOf = (content: string | Uint8Array, options?: ReadOptions) => [
  ...readPriceFile(content, options).bars.close,
];

type WorkbookCell = string | number | { serial: number } | null;

/** A minimal XLSX file, with shared strings and a date style. */
export function workbook(sheets: Record<string, WorkbookCell[][]>, from1904 = false) {
  const strings: string[] = [];
  const cellXml = (cell: WorkbookCell, place: string) => {
    if (cell === null) return '';
    if (typeof cell === 'string') return `<c r="${place}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
    return typeof cell === 'number'
      ? `<c r="${place}"><f>1+1</f><v>${cell}</v></c>`
      : `<c r="${place}" s="1"><v>${cell.serial}</v></c>`;
  };
  const files: Record<string, string> = {};
  Object.values(sheets).forEach((rows, sheet) => {
    const rowsXml = rows.map(
      (cells, row) =>
        `<row r="${row + 1}">${cells.map((cell, column) => cellXml(cell, `${'ABCDEFGHIJ'[column]}${row + 1}`)).join('')}</row>`,
    );
    files[`xl/worksheets/s${sheet}.xml`] =
      `<worksheet><sheetData>${rowsXml.join('')}</sheetData></worksheet>`;
  });
  const each = (xml: (name: string, at: number) => string) => Object.keys(sheets).map(xml).join('');
  files['xl/workbook.xml'] =
    `<workbook><workbookPr date1904="${from1904}"/><sheets>${each((name, at) => `<sheet name="${name}" sheetId="9" r:id="r${at}"/>`)}</sheets></workbook>`;
  files['xl/_rels/workbook.xml.rels'] =
    `<Relationships>${each((_, at) => `<Relationship Id="r${at}" Target="worksheets/s${at}.xml"/>`)}</Relationships>`;
  files['xl/styles.xml'] =
    '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd/mm/yyyy"/><numFmt numFmtId="165" formatCode="0.00&quot; USD&quot;;[Red]0"/></numFmts><cellXfs><xf numFmtId="165"/><xf numFmtId="164"/></cellXfs></styleSheet>';
  files['xl/sharedStrings.xml'] =
    `<sst>${strings.map((text) => `<si><t>${text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</t></si>`).join('')}</sst>`;
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)])));
}

import { gunzipSync, unzipSync } from 'fflate';
import { InputError, messageOf } from '../../spec/input-error.ts';
import { decodeAnyText, tidyText } from './decode.ts';
import { delimitedSheet, unwrapped } from './delimited.ts';
import { jsonSheets } from './json-sheets.ts';
import { checkSize, maxFileBytes, maxJsonBytes, maxWorksheetBytes } from './limits.ts';
import type { Sheet } from './sheet.ts';
import { workbookSheets } from './workbook.ts';

const saveAs = 'Save it as CSV or XLSX.';
const unreadable = [
  ['\xd0\xcf\x11\xe0', `The file is an old Excel workbook (.xls), or has a password. ${saveAs}`],
  ['%PDF', 'The file is a PDF. Prices are read from CSV, XLSX and JSON.'],
  ['PAR1', `The file is Parquet. ${saveAs}`],
  ['ARROW1', `The file is Arrow. ${saveAs}`],
];

function textSheets(decoded: string): Sheet[] {
  // Blanking a code fence or leading comments keeps the line numbers.
  const text = tidyText(decoded)
    .replace(/^(?:(?:```|\/\/).*\n)+/, (lines) => lines.replace(/.+/g, ''))
    .replace(/\n```\s{0,8}$/, '');
  const start = text.slice(0, 4096).trimStart();
  if (text.trim() === '') throw new InputError('The file is empty.');
  if (/^<(?:!doctype|html|\?xml|table|head|body)/i.test(start)) {
    throw new InputError(
      `The file is a web page or XML, not a table of prices. If it opens in a spreadsheet: ${saveAs}`,
    );
  }
  if (!/^(?:\{|\[\s*[[{"\]\d-])/.test(start)) return [unwrapped(delimitedSheet(text))];
  checkSize(text.length, maxJsonBytes, 'The JSON');
  return jsonSheets(text);
}

function unpacked<T>(unpack: () => T): T {
  try {
    return unpack();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`The file is a damaged or incomplete archive or workbook (${messageOf(error)}).`);
  }
}

function archiveSheets(bytes: Uint8Array): Sheet[] {
  const names: string[] = [];
  let total = 0;
  const files = unpacked(() =>
    unzipSync(bytes, {
      // Each file is inflated into a buffer of its stated size, so a false size cannot get round the limit.
      filter({ name, originalSize }) {
        names.push(name);
        const wanted = /^xl\/.*\.(?:xml|rels)$|^(?!__MACOSX).*\.(?:csv|tsv|txt|json)$/i.test(name);
        if (wanted) checkSize((total += originalSize), maxWorksheetBytes, 'Unpacked, the file');
        return wanted;
      },
    }),
  );
  if (names.includes('xl/workbook.xml')) {
    const decoded = new Map(
      Object.entries(files).map(([path, file]) => [path.toLowerCase(), new TextDecoder().decode(file)]),
    );
    return workbookSheets((path) => decoded.get(path.toLowerCase()) ?? '').map(unwrapped);
  }
  if (Object.keys(files).length === 0 || names.includes('[Content_Types].xml')) {
    throw new InputError(`The file is an archive or document with no CSV or XLSX table in it. ${saveAs}`);
  }
  return Object.entries(files).flatMap(([name, file]) =>
    textSheets(decodeAnyText(file)).map((sheet) => ({ ...sheet, name: sheet.name || name })),
  );
}

function gunzipped(bytes: Uint8Array): Uint8Array {
  const size = unpacked(() => new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4, true));
  checkSize(size, maxFileBytes, 'Unpacked, the file');
  return unpacked(() => gunzipSync(bytes, { out: new Uint8Array(size) }));
}

/** The tables in a file. The format is detected from the content, not the name. */
export function openFile(content: Uint8Array | string): Sheet[] {
  checkSize(content.length);
  if (typeof content === 'string') return textSheets(content);
  const magic = String.fromCharCode(...content.subarray(0, 8));
  const refusal = unreadable.find(([start]) => magic.startsWith(start));
  if (refusal) throw new InputError(refusal[1]);
  if (magic.startsWith('PK\x03\x04')) return archiveSheets(content);
  return textSheets(decodeAnyText(magic.startsWith('\x1f\x8b') ? gunzipped(content) : content));
}

import { maxColumns } from './limits.ts';
import { serialCell } from './numeric-times.ts';
import { isBlank, type Cell, type Row, type Sheet } from './sheet.ts';
import { attribute, tagsOf, unescapeXml, type Tag } from './xml-tags.ts';

interface Workbook {
  readonly strings: readonly string[];
  /** By style number: whether it shows its number as a date or time. */
  readonly dateStyles: readonly boolean[];
  readonly from1904: boolean;
}

function sharedStrings(xml: string): string[] {
  const strings: string[] = [];
  let inPhoneticRun = false;
  for (const { name, text } of tagsOf(xml)) {
    if (name === 'si') strings.push('');
    else if (name.endsWith('rPh')) inPhoneticRun = name === 'rPh';
    else if (name === 't' && !inPhoneticRun && strings.length > 0)
      strings[strings.length - 1] += unescapeXml(text);
  }
  return strings;
}

/** Built-in date and time formats, from ECMA-376 part 1, 18.8.30. */
const builtInDates = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
];

function dateStyles(xml: string): boolean[] {
  const custom = new Map<number, boolean>();
  const styles: boolean[] = [];
  let inCellStyles = false;
  for (const tag of tagsOf(xml)) {
    const id = Number(attribute(tag, 'numFmtId'));
    if (tag.name === 'numFmt') {
      const code = unescapeXml(attribute(tag, 'formatCode') ?? '').slice(0, 255);
      custom.set(id, /[ymdhs]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '')));
    } else if (tag.name.endsWith('cellXfs')) inCellStyles = tag.name === 'cellXfs';
    else if (tag.name === 'xf' && inCellStyles) {
      styles.push(custom.get(id) ?? builtInDates.some(([from, to]) => id >= from && id <= to));
    }
  }
  return styles;
}

function cellValue(cell: Tag, text: string, book: Workbook): Cell {
  const type = attribute(cell, 't') ?? 'n';
  if (type === 's') return (book.strings[Number(text)] ?? '').trim();
  if (type === 'b') return text === '1' ? 'TRUE' : 'FALSE';
  const value = Number(text);
  if (type !== 'n' || text === '' || !Number.isFinite(value)) return unescapeXml(text).trim();
  return book.dateStyles[Number(attribute(cell, 's') ?? 0)] ? serialCell(value, book.from1904) : value;
}

function columnOf(cell: Tag): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(attribute(cell, 'r') ?? '')?.[0];
  return letters === undefined
    ? undefined
    : [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

function* rowsOf(xml: string, book: Workbook, progress?: (fraction: number) => void): Generator<Row> {
  let cells: Cell[] = [];
  let line = 0;
  let column = -1;
  let cell: Tag | undefined;
  let text = '';
  for (const tag of tagsOf(xml)) {
    if (tag.name === 'c') [cell, text, column] = [tag, '', columnOf(tag) ?? column + 1];
    else if (tag.name === 'v' || tag.name === 't') text += tag.text;
    else if (tag.name === '/c' && cell && column < maxColumns) {
      while (cells.length < column) cells.push('');
      cells[column] = cellValue(cell, text, book);
    } else if (tag.name === 'row') {
      const stated = Number(attribute(tag, 'r'));
      [cells, column, line] = [[], -1, stated > line && stated <= 2 ** 24 ? Math.floor(stated) : line + 1];
    } else if (tag.name === '/row' && !isBlank(cells)) {
      if (line % 1024 === 0) progress?.(tag.end / xml.length);
      yield { cells, line };
    }
  }
}

/** The visible worksheets of an XLSX file. `part` gives the text of one file in the archive. */
export function workbookSheets(part: (path: string) => string): Sheet[] {
  const tags = [...tagsOf(part('xl/workbook.xml'))];
  const from1904 = tags.some(
    (tag) => tag.name === 'workbookPr' && /^(?:1|true)$/.test(attribute(tag, 'date1904') ?? ''),
  );
  const book = {
    from1904,
    strings: sharedStrings(part('xl/sharedStrings.xml')),
    dateStyles: dateStyles(part('xl/styles.xml')),
  };
  const targets = new Map(
    [...tagsOf(part('xl/_rels/workbook.xml.rels'))].map((tag) => [
      attribute(tag, 'Id'),
      attribute(tag, 'Target'),
    ]),
  );
  return tags
    .filter((tag) => tag.name === 'sheet' && !/hidden/i.test(attribute(tag, 'state') ?? ''))
    .map((tag) => {
      const target = targets.get(attribute(tag, 'id')) ?? '';
      const xml = part(target.startsWith('/') ? target.slice(1) : `xl/${target}`);
      return {
        name: unescapeXml(attribute(tag, 'name') ?? ''),
        unit: 'row',
        favoursPoint: false,
        from1904,
        rows: (progress) => rowsOf(xml, book, progress),
      };
    });
}

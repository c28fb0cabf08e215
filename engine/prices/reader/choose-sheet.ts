import { InputError, quote } from '../../spec/input-error.ts';
import { findLayout, type Layout } from './layout.ts';
import type { ReadOptions } from './options.ts';
import { pickName } from './question.ts';
import { firstRows, type Sheet } from './sheet.ts';

export interface Table {
  readonly name: string;
  readonly sheet: Sheet;
  readonly layout: Layout;
}

/** The option that picks among a file's tables, which are series in JSON and sheets elsewhere. */
type TableOption = 'symbol' | 'sheet';

/** The tables that `suit`, or else the others, each under a name of its own. */
export function tablesOf(
  sheets: readonly Sheet[],
  suits: (layout: Layout) => boolean,
): { tables: Table[]; option: TableOption } {
  const tables = sheets.flatMap((sheet) => {
    const layout = findLayout(sheet);
    return layout ? [{ sheet, layout }] : [];
  });
  if (tables.length === 0) {
    const [first] = sheets.flatMap((sheet) => firstRows(sheet.rows(), 1));
    throw new InputError(
      `The file has no rows of dates and prices.${first ? ` It starts with ${quote(first.cells.join(' '))}.` : ''}`,
    );
  }
  const option = tables[0].sheet.unit === 'item' ? 'symbol' : 'sheet';
  const suitable = tables.length > 1 ? tables.filter(({ layout }) => suits(layout)) : tables;
  const offered =
    suitable.length > 0 ? suitable : tables.filter(({ sheet }, at) => at === 0 || sheet.unit !== 'item');
  const names = offered.map(({ sheet: { name } }, at) =>
    offered.findIndex((other) => other.sheet.name === name) < at ? `${name} ${at + 1}` : name,
  );
  return { tables: offered.map((table, at) => ({ ...table, name: names[at] })), option };
}

/** The one table that `suits`, or the one that the user named. */
export function chooseSheet(
  sheets: readonly Sheet[],
  options: ReadOptions,
  suits: (layout: Layout) => boolean,
): Table & { readonly option: TableOption; readonly names: readonly string[] } {
  const { tables, option } = tablesOf(sheets, suits);
  const names = tables.map(({ name }) => name);
  const isSettled = tables.length === 1 && (option === 'symbol' || names[0] === '');
  return {
    ...tables[isSettled ? 0 : names.indexOf(pickName(names, options[option], option))],
    option,
    names,
  };
}

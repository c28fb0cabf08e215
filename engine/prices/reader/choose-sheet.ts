import { InputError, quote } from '../../spec/input-error.ts';
import { findLayout, type Layout } from './layout.ts';
import type { ReadOptions } from './options.ts';
import { pickName } from './question.ts';
import { firstRows, type Sheet } from './sheet.ts';

export interface ChosenSheet {
  readonly sheet: Sheet;
  readonly layout: Layout;
  /** The option that picks among the file's tables, which are series in JSON and sheets elsewhere. */
  readonly option: 'symbol' | 'sheet';
  readonly names: readonly string[];
}

/** The one table that `suits`, or the one that the user named. */
export function chooseSheet(
  sheets: readonly Sheet[],
  options: ReadOptions,
  suits: (layout: Layout) => boolean,
): ChosenSheet {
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
  const offered = suitable.length > 0 ? suitable : tables.slice(0, 1);
  const names = offered.map(({ sheet: { name } }, at) =>
    offered.findIndex((other) => other.sheet.name === name) < at ? `${name} ${at + 1}` : name,
  );
  const isSettled = offered.length === 1 && (option === 'symbol' || names[0] === '');
  return {
    ...offered[isSettled ? 0 : names.indexOf(pickName(names, options[option], option))],
    option,
    names,
  };
}

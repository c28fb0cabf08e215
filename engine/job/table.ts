export interface ColumnHeading {
  readonly name: string;
  /** `integer` fits 32 bits. `time` holds UTC milliseconds, and is written as an ISO date. */
  readonly type: 'number' | 'integer' | 'time' | 'text';
}

export type Column = Float64Array | Int32Array | readonly string[];

/** Consecutive rows, as one array for each heading. */
export type Page = readonly Column[];

/** The most rows in a page. */
export const pageRows = 16_384;

/** Rows computed on demand, so that an export of any length needs only a page of memory. */
export interface Table {
  readonly headings: readonly ColumnHeading[];
  readonly rowCount: number;
  /** Pages from `firstRow` to the end. A page stays valid after the next is taken. */
  pages(firstRow?: number): Iterable<Page>;
}

/** Rows that are simulated as they are read, and so only from the first. */
export interface RowStream {
  readonly headings: readonly ColumnHeading[];
  readonly notes: readonly string[];
  readonly pageCount: number;
  pages(): Iterator<Page, void>;
}

/** A table over columns that are already in memory. */
export function tableOf(columns: readonly (ColumnHeading & { readonly values: Column })[]): Table {
  const rowCount = columns[0]?.values.length ?? 0;
  return {
    headings: columns.map(({ name, type }) => ({ name, type })),
    rowCount,
    *pages(firstRow = 0) {
      for (let row = firstRow; row < rowCount; row += pageRows) {
        yield columns.map(({ values }) => values.slice(row, row + pageRows));
      }
    },
  };
}

/** The pages that hold `count` rows from `firstRow`, or as many as there are. */
export function* takeRows(table: Table, firstRow: number, count: number): Generator<Page> {
  let left = Math.min(count, table.rowCount - firstRow);
  if (left <= 0) return;
  for (const page of table.pages(firstRow)) {
    yield page[0].length <= left ? page : page.map((column) => column.slice(0, left));
    left -= page[0].length;
    if (left <= 0) return;
  }
}

import { quantileKeys, type Ensemble } from '../ensemble/ensemble.ts';
import { pageRows, tableOf, type ColumnHeading, type Table } from '../job/table.ts';
import { columnsOf, type WalkColumn } from './columns.ts';
import { joinsWalks } from './compat/rules.ts';
import { carryAfter } from './marks.ts';
import type { Walks } from './result.ts';
import { trackerOf } from './tracker.ts';

export interface PagedColumn extends ColumnHeading {
  pages(firstRow?: number): Generator<Float64Array | Int32Array, void>;
}

function* valuePages(walks: Walks, column: WalkColumn, firstRow: number): Generator<Float64Array, void> {
  const { kept, length } = walks;
  const tracker = trackerOf(walks.spec, column);
  let carry = carryAfter(walks, column, Math.floor(firstRow / length), firstRow % length);
  for (let start = firstRow; start < kept * length; start += pageRows) {
    const page = new Float64Array(Math.min(pageRows, kept * length - start));
    for (let row = 0; row < page.length;) {
      const done = (start + row) % length;
      const count = Math.min(length - done, page.length - row);
      const steps = walks.steps[column.axis].subarray(start + row, start + row + count);
      if (done === 0) carry = tracker.start();
      tracker.advance(steps, page.subarray(row), carry, done);
      row += count;
    }
    yield page;
  }
}

function* numberPages(walks: Walks, ofWalk: boolean, firstRow: number): Generator<Int32Array, void> {
  const { kept, length } = walks;
  const isJoined = joinsWalks(walks.spec);
  let walk = isJoined ? kept : walks.spec.firstWalk + Math.floor(firstRow / length) + 1;
  let step = (firstRow % length) + 1;
  for (let start = firstRow; start < kept * length; start += pageRows) {
    const page = new Int32Array(Math.min(pageRows, kept * length - start));
    for (let row = 0; row < page.length; row++) {
      page[row] = ofWalk ? walk : step;
      if (++step <= length) continue;
      step = 1;
      if (!isJoined) walk++;
    }
    yield page;
  }
}

/** Every column of the table, each computed a page at a time. */
export function pagedColumns(walks: Walks): PagedColumn[] {
  const { spec, kept, length, steps } = walks;
  const valued = joinsWalks(spec) ? { spec, kept: 1, length: kept * length, steps } : walks;
  return [
    { name: 'walk_number', type: 'integer', pages: (firstRow = 0) => numberPages(walks, true, firstRow) },
    { name: 'step_number', type: 'integer', pages: (firstRow = 0) => numberPages(walks, false, firstRow) },
    ...columnsOf(spec).map((column): PagedColumn => ({
      name: column.name,
      type: 'number',
      pages: (firstRow = 0) => valuePages(valued, column, firstRow),
    })),
  ];
}

export function walkTable(walks: Walks): Table {
  const columns = pagedColumns(walks);
  const rowCount = walks.kept * walks.length;
  return {
    headings: columns.map(({ name, type }) => ({ name, type })),
    rowCount,
    *pages(firstRow = 0) {
      const readers = columns.map((column) => column.pages(firstRow));
      for (let row = firstRow; row < rowCount; row += pageRows) {
        yield readers.map((reader) => reader.next().value as Float64Array | Int32Array);
      }
    },
  };
}

export function ensembleTable({ mean, sd, quantiles }: Ensemble): Table {
  return tableOf([
    { name: 'step_number', type: 'integer', values: new Int32Array(mean.length).map((_, row) => row + 1) },
    { name: 'mean', type: 'number', values: mean },
    { name: 'sd', type: 'number', values: sd },
    ...quantileKeys.map((key) => ({ name: `q${key}`, type: 'number' as const, values: quantiles[key] })),
  ]);
}

import { runHere, task, type TaskContext } from '../../engine/job/plan.ts';
import { loadSimulation } from '../../engine/registry.ts';
import { withoutSharing } from '../../engine/job/shared-memory.ts';
import type { AnyResult, AnySpec, PictureFormat, PictureOptions } from '../../engine/job/simulation.ts';
import { takeRows, type ColumnHeading, type Page, type Table } from '../../engine/job/table.ts';
import { csvRows } from './csv.ts';
import type { TableFormat } from './formats.ts';
import { runtimeTask } from '../pool/runtime.ts';

/** CSV text, or a page for the Arrow writer. */
export type Piece = Uint8Array | Page;

function piecesOf(
  table: Table,
  format: TableFormat,
  firstRow: number,
  count: number,
  context: TaskContext,
): Piece[] {
  return Array.from(takeRows(table, firstRow, count), (page) => {
    context.progress(0);
    return format === 'csv' ? csvRows(table.headings, page) : page;
  });
}

export const rows = task(
  'export.rows',
  async (input: { result: AnyResult; format: TableFormat; firstRow: number; count: number }, context) => {
    const table = (await loadSimulation(input.result.spec.type)).table(input.result);
    return piecesOf(table, input.format, input.firstRow, input.count, context);
  },
);

/** Simulates and formats on the same thread, so that the part's numbers never leave it. */
export const part = task(
  'export.part',
  async ({ spec, format }: { spec: AnySpec; format: TableFormat }, context) => {
    const simulation = await loadSimulation(spec.type);
    await simulation.prepare?.(spec);
    const result = withoutSharing(() => runHere(simulation.run(spec)));
    return { pieces: piecesOf(simulation.table(result), format, 0, Infinity, context), notes: result.notes };
  },
);

export const csvPage = task('export.csvPage', (input: { headings: readonly ColumnHeading[]; page: Page }) =>
  csvRows(input.headings, input.page),
);

export const picture = runtimeTask(
  'export.picture',
  async (input: { result: AnyResult; format: PictureFormat; options: PictureOptions }, context) => {
    await (await loadSimulation(input.result.spec.type)).prepare?.(input.result.spec);
    return (await import('./picture.ts')).drawPicture(input.result, input.format, input.options, context);
  },
);

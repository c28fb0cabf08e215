import { availableParallelism } from 'node:os';
import type { Cost } from '../../engine/job/simulation.ts';
import { integer, optional } from '../../engine/spec/fields.ts';
import { isTableFormat, type Format } from '../../service/export/formats.ts';

export const workersField = optional(
  integer({
    label: 'Workers',
    help: 'Worker threads; 0 runs in-process. The result is the same.',
    min: 0,
    max: 256,
  }),
);

/** Below this, starting threads costs more than it saves. */
const poolPaysAfterMs = 120;
/** Above this, formatting the result is worth threads even when computing it is not. */
const poolPaysAfterBytes = 1_000_000;

/** Each worker adds tens of megabytes, which would undo the flat memory of a streamed export on a large machine. */
const maxWorkersForLongExport = 4;
const longExportBytes = 200_000_000;

export function workersFor({ milliseconds, bytes }: Cost, format?: Format): number {
  if (milliseconds < poolPaysAfterMs && bytes < poolPaysAfterBytes) return 0;
  const isLongExport = format !== undefined && isTableFormat(format) && bytes > longExportBytes;
  return Math.min(availableParallelism(), isLongExport ? maxWorkersForLongExport : Infinity);
}

import { useState, type ReactNode } from 'react';
import type { ExportChoice } from '../../renderer/frame/use-export.ts';
import type { Sweep } from './analysis/use-sweep.ts';
import { ExportDialog, type ExportRequest } from './export-dialog.tsx';
import { fetchView, type GridStudio } from './state.ts';

/** The Export menu, and the dialog that a picture's entry opens. */
export function useExports(studio: GridStudio, sweep: Sweep): { exports: ExportChoice[]; dialog: ReactNode } {
  const [request, setRequest] = useState<ExportRequest>();
  const run = studio.run.finished;
  const { colorBy, palette } = studio.view;

  const picture = (format: ExportRequest['format'], label: string, description: string): ExportChoice => ({
    format,
    label,
    description,
    runId: run?.id,
    options: { colorBy, palette },
    async ask() {
      if (!run) return undefined;
      const bounds = await fetchView(run, 'bounds', {});
      const answer = await new Promise<Record<string, unknown> | undefined>((onAnswer) =>
        setRequest({ format, spec: run.spec, bounds, onAnswer }),
      );
      setRequest(undefined);
      return answer;
    },
  });

  const exports: ExportChoice[] = [
    picture('png', 'PNG…', 'The cluster in these colours, at any scale.'),
    picture('svg', 'SVG outline…', 'Merged outlines, for a cutter or a plotter.'),
    picture('gif', 'Animated GIF…', 'The growth, as a loop.'),
    { format: 'csv', label: 'Cells as CSV', description: 'In order of growth.', runId: run?.id },
    { format: 'json', description: 'The spec, the statistics and the cells.', runId: run?.id },
  ];
  const swept = sweep.run.finished;
  if (swept) {
    const label = swept.spec.sweep ? 'Sweep as CSV' : 'Repeats as CSV';
    exports.push({ format: 'csv', label, description: 'Every statistic.', runId: swept.id });
  }
  if (swept?.spec.sweep) {
    exports.push({
      format: 'svg',
      label: 'Sweep chart as SVG',
      runId: swept.id,
      options: { measure: sweep.measure },
    });
  }
  return { exports, dialog: request && <ExportDialog {...request} /> };
}

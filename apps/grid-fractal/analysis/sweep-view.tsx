import type { ReactElement } from 'react';
import { formatCount, formatNumber } from '../../../engine/figures/format-number.ts';
import { measureNames, measures } from '../../../engine/grid/analysis/measures.ts';
import { Labelled, Select } from '../../../renderer/kit/controls.tsx';
import { Toolbar } from '../../../renderer/kit/view-tabs.tsx';
import { optionsFrom } from '../labels.ts';
import { NoRun } from '../no-run.tsx';
import { useView, type GridRun, type GridStudio } from '../state.ts';
import { RunChart } from './run-chart.tsx';
import type { Sweep } from './use-sweep.ts';
import { ValueTable } from './value-table.tsx';

const shown = (value: number): string => (Number.isFinite(value) ? formatNumber(value) : '–');

function Repeats({ run }: { readonly run: GridRun }): ReactElement {
  const estimates = useView(run, 'statistics', {}).data?.overRepeats;
  const rows = measureNames.flatMap((name) => {
    if (!estimates) return [];
    const { mean, sd, low, high } = estimates[name];
    return [
      [
        measures[name],
        shown(mean),
        shown(sd),
        Number.isFinite(low) ? `${shown(low)} to ${shown(high)}` : '–',
      ],
    ];
  });
  const over = `Over ${formatCount(run.spec.repeat ?? 1, 'run')}`;
  return (
    <div className="fill repeats" role="region" aria-label="Repeats" tabIndex={0}>
      <ValueTable headings={[over, 'Mean', 'SD', '95% interval of the mean']} rows={rows} />
    </div>
  );
}

export function SweepView({
  studio,
  sweep,
}: {
  readonly studio: GridStudio;
  readonly sweep: Sweep;
}): ReactElement {
  const run = sweep.run.finished;
  if (!run) return <NoRun run={sweep.run} noun="sweep" />;
  if (!run.spec.sweep) return <Repeats run={run} />;
  return (
    <>
      <Toolbar>
        <Labelled label="Plot">
          <Select
            options={optionsFrom(measures)}
            value={sweep.measure}
            onChange={(measure) => studio.setView({ measure })}
          />
        </Labelled>
      </Toolbar>
      <RunChart run={run} chart="sweep" measure={sweep.measure} />
    </>
  );
}

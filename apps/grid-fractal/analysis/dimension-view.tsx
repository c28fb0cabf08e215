import type { ReactElement } from 'react';
import type { GridRun } from '../state.ts';
import { RunChart } from './run-chart.tsx';

export function DimensionView({ run }: { readonly run: GridRun }): ReactElement {
  return (
    <>
      <p className="view-lead muted">
        A line has dimension 1, a filled square 2, and a large diffusion-limited aggregate about 1.71. Each
        estimate is the steepness of its fitted line.
      </p>
      <div className="fill chart-pair">
        <RunChart run={run} chart="boxes" />
        <RunChart run={run} chart="gyration" />
      </div>
    </>
  );
}

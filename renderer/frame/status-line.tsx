import { Play, Square } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { formatNumber } from '../../engine/numbers/format.ts';
import { InputError } from '../../engine/spec/input-error.ts';
import { Button } from '../kit/button.tsx';
import { StatusToast } from '../kit/toast.tsx';
import type { RunState } from '../studio/use-run.ts';

function duration(milliseconds: number, digits: number): string {
  if (milliseconds < 1000) return `${Math.max(1, Math.round(milliseconds))} ms`;
  if (milliseconds < 120_000) return `${formatNumber(milliseconds / 1000, digits)} s`;
  return `${formatNumber(milliseconds / 60_000, digits)} min`;
}

function Activity({ run, onRun }: { readonly run: RunState<unknown>; onRun(): void }): ReactNode {
  if (run.state === 'idle' || run.state === 'finished') return null;
  if (run.state === 'running') {
    return (
      <span className="activity after-a-moment">
        <progress aria-label="Progress" value={run.progress} />
        <span className="percent">{Math.floor(100 * (run.progress ?? 0))}%</span>
        <Button icon={Square} onClick={run.cancel}>
          Cancel
        </Button>
      </span>
    );
  }
  if (run.state === 'failed' && run.error instanceof InputError && run.error.field) {
    return <span className="truncate field-error">Not run: a parameter needs correcting.</span>;
  }
  const reason =
    run.state === 'waiting'
      ? `${run.cost.size} is waiting`
      : run.state === 'failed'
        ? 'Not run'
        : 'Cancelled';
  const isLong = run.state === 'waiting' && run.cost.milliseconds >= 1000;
  return (
    <span className="activity">
      <span className="truncate">
        {reason}
        {isLong && `: about ${duration(run.cost.milliseconds, 1)}`}
      </span>
      <Button tone="primary" icon={Play} onClick={onRun}>
        Run
      </Button>
    </span>
  );
}

/** Whether the result on screen belongs to earlier settings. */
export const isStale = ({ finished, state }: RunState<unknown>): boolean =>
  finished !== undefined && state !== 'finished';

interface StatusLineProps {
  readonly run: RunState<unknown>;
  /** The app's own part. */
  readonly children?: ReactNode;
  onRun(): void;
}

/** Seed, size and time of the picture on screen, and what the next run is doing. */
export function StatusLine({ run, onRun, children }: StatusLineProps): ReactElement {
  const { finished } = run;
  const seed = (finished?.spec as { seed?: number | string } | undefined)?.seed;
  return (
    <footer className="status-line" data-run-state={run.state}>
      {isStale(run) && (
        <span className="badge warning after-a-moment" title="The picture is of the last run that finished.">
          Out of date
        </span>
      )}
      {seed !== undefined && <span className="truncate fact seed">Seed {seed}</span>}
      {finished && <span className="truncate fact">{finished.cost.size}</span>}
      {finished && <span className="fact time">{duration(finished.milliseconds, 2)}</span>}
      <span className="spacer" />
      <StatusToast />
      {children}
      <span role="status" className="activity">
        <Activity run={run} onRun={onRun} />
      </span>
    </footer>
  );
}

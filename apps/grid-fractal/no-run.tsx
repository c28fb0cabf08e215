import { Play } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button } from '../../renderer/kit/button.tsx';
import { Placeholder } from '../../renderer/kit/notice.tsx';
import type { RunState } from '../../renderer/studio/use-run.ts';

/** Stands in for a view until its first run has finished. */
export function NoRun({
  run,
  noun = 'cluster',
}: {
  readonly run: RunState<unknown>;
  readonly noun?: string;
}): ReactElement {
  if (run.state === 'running') {
    return (
      <div className="fill after-a-moment">
        <Placeholder title={`Working on the ${noun}…`} />
      </div>
    );
  }
  return (
    <Placeholder title={`No ${noun} yet`}>
      {run.state === 'failed' && <p>{run.error.message}</p>}
      {run.state === 'waiting' && <p>It is a large one: {run.cost.size}.</p>}
      {run.state !== 'failed' && (
        <Button tone="primary" icon={Play} onClick={() => run.start()}>
          Start the {noun}
        </Button>
      )}
    </Placeholder>
  );
}

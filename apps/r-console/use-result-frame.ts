import { useEffect, useState } from 'react';
import { messageOf } from '../../engine/spec/input-error.ts';
import { api } from '../../renderer/api/client.ts';
import type { RSession } from './r-session.ts';
import type { ConsoleStudio } from './state.ts';

export interface ResultFrame {
  readonly isLoading: boolean;
  readonly rowCount?: number;
  readonly columns?: readonly string[];
  /** Why R has no `result`. */
  readonly problem?: string;
}

/** Keeps R's `result` equal to the run's table. A spec with no finished run leaves R none, never a stale one. */
export function useResultFrame({ run }: ConsoleStudio, session: RSession): ResultFrame {
  const runId = run.state === 'finished' ? run.finished?.id : undefined;
  const [given, setGiven] = useState<Omit<ResultFrame, 'isLoading'> & { runId: string }>();
  useEffect(() => {
    session.setData(undefined);
    if (runId === undefined) return;
    const request = new AbortController();
    api('r.dataFrame', { runId }, { signal: request.signal }).then(
      ({ rds, rowCount, headings }) => {
        session.setData(rds);
        setGiven({ runId, rowCount, columns: headings.map(({ name }) => name) });
      },
      (error) => request.signal.aborted || setGiven({ runId, problem: messageOf(error) }),
    );
    return () => request.abort();
  }, [runId, session]);

  if (given && given.runId === runId) return { ...given, isLoading: false };
  return { isLoading: runId !== undefined || run.state === 'running', columns: given?.columns };
}

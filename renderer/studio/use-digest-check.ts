import { useEffect } from 'react';
import { movedNotice } from '../../engine/job/corrections.ts';
import { api } from '../api/client.ts';
import { showToast } from '../kit/toast.tsx';
import type { Opening } from './opening.ts';

/** Says so when a reopened session's run differs from the one that was saved, and which corrections moved it. */
export function useDigestCheck(recorded: Opening<unknown>['recorded'], runId: string | undefined): void {
  useEffect(() => {
    if (!recorded || runId === undefined) return;
    const check = new AbortController();
    const compare = (digest: string): void => {
      const notice = movedNotice(recorded, digest);
      if (notice) showToast(notice, { tone: 'warning' });
    };
    // It fails only when the run has been replaced, and then there is nothing to compare.
    api('runs.digest', { runId }, { signal: check.signal }).then(compare, () => {});
    return () => check.abort();
  }, [recorded, runId]);
}

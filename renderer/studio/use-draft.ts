import { useEffect, useRef } from 'react';
import { messageOf } from '../../engine/spec/input-error.ts';
import { api } from '../api/client.ts';
import { onLeaving } from '../page/navigation.ts';
import { showToast } from '../kit/toast.tsx';
import { storedForm, type Opening } from './opening.ts';

const autosaveEveryMs = 300;

/**
 * Stores the work shortly after each change, and before the page goes. The function that it gives stores a
 * successor of `work` at once, unless the work has changed meanwhile.
 */
export function useDraft<View>(page: string, work: Opening<View>): (next: Opening<View>) => Promise<void> {
  const latest = useRef(work);
  const flushNow = useRef(async () => {});
  const unsent = useRef<Opening<View>>(undefined);
  const schedule = useRef(() => {});

  useEffect(() => {
    let timer: number | undefined;
    let sending: Promise<void> = Promise.resolve();
    let lastProblem: string | undefined;
    const complain = (problem: string | undefined): void => {
      if (problem && problem !== lastProblem) showToast(problem, { tone: 'warning' });
      lastProblem = problem;
    };
    const flush = (): Promise<void> => {
      clearTimeout(timer);
      timer = undefined;
      const next = unsent.current;
      unsent.current = undefined;
      if (!next) return sending;
      const draft = { ...storedForm(page, next), sessionId: next.sessionId, dirty: next.dirty };
      return (sending = api('drafts.put', draft, { background: true }).then(
        ({ problem }) => complain(problem),
        (error) => complain(`Autosave failed. ${messageOf(error)}`),
      ));
    };
    schedule.current = () => (timer ??= window.setTimeout(flush, autosaveEveryMs));
    flushNow.current = flush;
    const withdraw = onLeaving(flush);
    addEventListener('pagehide', flush);
    return () => {
      clearTimeout(timer);
      withdraw();
      removeEventListener('pagehide', flush);
    };
  }, [page]);

  useEffect(() => {
    unsent.current = latest.current = work;
    schedule.current();
  }, [work]);

  return async (next) => {
    if (latest.current !== work) return;
    unsent.current = next;
    await flushNow.current();
  };
}

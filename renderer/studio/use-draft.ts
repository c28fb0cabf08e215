import { useEffect, useRef, useState } from 'react';
import { Autosave } from './autosave.ts';
import { storedForm, type Opening } from './opening.ts';
import type { TabDraft } from '../sessions/unsent-drafts.ts';

function draftOf<View>(page: string, tab: string, work: Opening<View>): TabDraft {
  const { sessionId, baseVersion, dirty } = work;
  return { ...storedForm(page, work), tab, sessionId, baseVersion, dirty };
}

/**
 * Keeps the tab's draft equal to the work. The function that it gives stores a successor of `work` at once,
 * unless the work has changed meanwhile.
 */
export function useDraft<View>(
  page: string,
  tab: string,
  work: Opening<View>,
): (next: Opening<View>) => Promise<void> {
  const [autosave] = useState(() => new Autosave());
  const latest = useRef(work);
  useEffect(() => autosave.start(), [autosave]);
  useEffect(() => {
    latest.current = work;
    autosave.update(draftOf(page, tab, work));
  }, [autosave, page, tab, work]);

  return async (next) => {
    if (latest.current !== work) return;
    autosave.update(draftOf(page, tab, next));
    await autosave.flush();
  };
}

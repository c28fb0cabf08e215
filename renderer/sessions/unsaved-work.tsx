import { Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import type { DraftEntry } from '../../service/calls/drafts.ts';
import { api } from '../api/client.ts';
import { useLatestAnswer } from '../api/use-latest-answer.ts';
import { Button, IconButton } from '../kit/button.tsx';
import { showError, showToast } from '../kit/toast.tsx';
import { navigate } from '../page/navigation.ts';
import { openTabs, thisTab } from './tab.ts';
import { forgetUnsent, sendUnsent } from './unsent-drafts.ts';
import { timeAgo } from './time-ago.ts';
import { useRefresh } from './use-refresh.ts';
import { descriptionText } from './description-text.ts';

async function unsavedElsewhere(
  signal: AbortSignal,
): Promise<(DraftEntry & { isOpen: boolean; age: string })[]> {
  await sendUnsent();
  const [{ id }, open, drafts] = await Promise.all([
    thisTab(),
    openTabs(),
    api('drafts.list', null, { signal }),
  ]);
  return drafts
    .filter(({ dirty, tab }) => dirty && tab !== id)
    .map((draft) => ({ ...draft, isOpen: open.has(draft.tab), age: timeAgo(draft.updatedAt, Date.now()) }));
}

/** Unsaved changes that other tabs and earlier launches hold. This tab's own come back with their app. */
export function UnsavedWork(): ReactElement | undefined {
  const [revision, refresh] = useRefresh();
  const { data } = useLatestAnswer(revision, (_, signal) => unsavedElsewhere(signal));
  if (!data?.length) return undefined;

  const discard = async ({ app, tab, name }: DraftEntry): Promise<void> => {
    const draft = await api('drafts.get', { app, tab });
    await api('drafts.discard', { app, tab });
    forgetUnsent({ app, tab });
    const undo = draft && {
      label: 'Undo',
      onSelect: () => void api('drafts.put', draft).then(refresh, showError),
    };
    showToast(`Discarded “${name}”`, { action: undo ?? undefined });
  };
  return (
    <section className="library" aria-labelledby="unsaved-heading">
      <div className="library-bar">
        <h2 id="unsaved-heading">Unsaved work</h2>
      </div>
      <ul className="sessions" aria-labelledby="unsaved-heading">
        {data.map((draft) => {
          const { app, tab, path, appName, description, age, isOpen } = draft;
          const name = draft.name.trim() || 'Untitled';
          return (
            <li key={`${app} ${tab}`} className="session unsaved">
              <div className="session-text">
                <h3 className="truncate">{name}</h3>
                <p className="truncate">{descriptionText(description)}</p>
                <p className="truncate muted">
                  {path ? appName : `${appName} is not in this suite`} · {age}
                </p>
              </div>
              {isOpen && <span className="muted">In another tab</span>}
              {!isOpen && path && (
                <Button aria-label={`Continue ${name}`} onClick={() => void navigate(path)}>
                  Continue
                </Button>
              )}
              {!isOpen && (
                <IconButton
                  label={`Discard ${name}`}
                  icon={Trash2}
                  onClick={() => void discard(draft).then(refresh, showError)}
                />
              )}
            </li>
          );
        })}
      </ul>
    </section>
  );
}

import { useState, type ReactElement } from 'react';
import { messageOf } from '../../engine/spec/input-error.ts';
import type { LibraryEntry } from '../../service/calls/sessions.ts';
import { api } from '../api/client.ts';
import { useLatestAnswer } from '../api/use-latest-answer.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { Notice } from '../kit/notice.tsx';
import { Thumbnail } from './session-card.tsx';
import { descriptionText } from './description-text.ts';

interface VersionsDialogProps {
  readonly entry: LibraryEntry;
  onRestore(version: number, replaced: number): Promise<void>;
  onClose(): void;
}

const savedAtFormat = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export function VersionsDialog({ entry, onRestore, onClose }: VersionsDialogProps): ReactElement {
  const { data = [], error } = useLatestAnswer({ id: entry.id }, (question, signal) =>
    api('sessions.versions', question, { signal }),
  );
  const [problem, setProblem] = useState<string>();
  const restore = (version: number): void =>
    void onRestore(version, data[0].version).then(onClose, (failure) => setProblem(messageOf(failure)));
  return (
    <Dialog
      title={`Versions of “${entry.name}”`}
      onClose={onClose}
      actions={<Button onClick={onClose}>Close</Button>}
    >
      <p className="muted">The last 20 are kept. A restore keeps the current one too.</p>
      {(problem ?? error) && <Notice tone="error">{problem ?? error?.message}</Notice>}
      <ol className="versions" aria-label="Versions">
        {data.map(({ version, description, changes, savedAt, thumbnail }, index) => (
          <li key={version}>
            <Thumbnail svg={thumbnail} />
            <div className="session-text">
              <h3>Version {version}</h3>
              <p className="truncate">{descriptionText(description)}</p>
              {changes && (
                <p className="truncate" title={changes}>
                  {changes}
                </p>
              )}
              <p className="truncate muted">{savedAtFormat.format(savedAt)}</p>
            </div>
            {index === 0 ? (
              <span className="muted">Current</span>
            ) : (
              <Button aria-label={`Restore version ${version}`} onClick={() => restore(version)}>
                Restore
              </Button>
            )}
          </li>
        ))}
      </ol>
    </Dialog>
  );
}

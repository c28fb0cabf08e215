import './library.css';
import { FolderInput, Search } from 'lucide-react';
import { useRef, useState, type ReactElement } from 'react';
import type { LibraryEntry } from '../../service/calls/sessions.ts';
import { api } from '../api/client.ts';
import { saveFile } from '../api/save-file.ts';
import { Button } from '../kit/button.tsx';
import type { MenuEntry } from '../kit/menu.tsx';
import { Notice } from '../kit/notice.tsx';
import { showError, showToast } from '../kit/toast.tsx';
import { useLatestAnswer } from '../api/use-latest-answer.ts';
import { EditDialog, type Edit } from './edit-dialog.tsx';
import { importedMessage, importFiles } from './import-files.ts';
import { SessionCard } from './session-card.tsx';
import { useRefresh } from './use-refresh.ts';
import { VersionsDialog } from './versions-dialog.tsx';

const pageSize = 24;

function ImportButton(): ReactElement {
  const picker = useRef<HTMLInputElement>(null);
  const take = async (input: HTMLInputElement): Promise<void> => {
    const entries = await importFiles([...(input.files ?? [])]);
    // Cleared so that choosing the same file again fires a change event.
    input.value = '';
    if (entries.length > 0) showToast(importedMessage(entries));
  };
  return (
    <>
      <Button icon={FolderInput} onClick={() => picker.current?.click()}>
        Import
      </Button>
      <input
        ref={picker}
        type="file"
        accept=".meander"
        multiple
        hidden
        onChange={({ target }) => void take(target)}
      />
    </>
  );
}

/** The saved sessions, newest first. */
export function SessionLibrary(): ReactElement {
  const [search, setSearch] = useState('');
  const [limit, setLimit] = useState(pageSize);
  const [edit, setEdit] = useState<Edit>();
  const [versionsOf, setVersionsOf] = useState<LibraryEntry>();
  const [revision, refresh] = useRefresh();
  const heading = useRef<HTMLHeadingElement>(null);
  const { data, asked, error } = useLatestAnswer({ search, limit, revision }, async (question, signal) => ({
    ...(await api('sessions.list', question, { signal })),
    now: Date.now(),
  }));

  const change = (work: Promise<unknown>): void => void work.then(refresh, showError);
  const remove = async ({ id, name }: LibraryEntry): Promise<void> => {
    await api('sessions.delete', { id });
    const undo = { label: 'Undo', onSelect: () => change(api('sessions.restore', { id })) };
    showToast(`Deleted “${name}”`, { action: undo });
    heading.current?.focus({ preventScroll: true });
  };
  const restoreVersion = async (
    { id, name }: LibraryEntry,
    version: number,
    replaced: number,
  ): Promise<void> => {
    await api('sessions.restoreVersion', { id, version });
    const undo = {
      label: 'Undo',
      onSelect: () => change(api('sessions.restoreVersion', { id, version: replaced })),
    };
    showToast(`Restored version ${version} of “${name}”`, { action: undo });
    refresh();
  };
  const actionsFor = (entry: LibraryEntry): MenuEntry[] => [
    { label: 'Rename…', onSelect: () => setEdit({ entry, field: 'name' }) },
    { label: entry.notes ? 'Edit notes…' : 'Add notes…', onSelect: () => setEdit({ entry, field: 'notes' }) },
    { label: 'Versions…', onSelect: () => setVersionsOf(entry) },
    { label: 'Duplicate', onSelect: () => change(api('sessions.duplicate', { id: entry.id })) },
    {
      label: 'Export…',
      onSelect: () => void api('sessions.export', { id: entry.id }).then(saveFile, showError),
    },
    { label: 'Delete', onSelect: () => change(remove(entry)) },
  ];
  const closeEdit = (): void => {
    setEdit(undefined);
    refresh();
  };

  return (
    <section className="library" aria-labelledby="library-heading">
      <div className="library-bar">
        <h2 id="library-heading" ref={heading} tabIndex={-1}>
          Sessions
        </h2>
        <span className="muted" role="status">
          {data && data.total > 0 && `${data.total} ${asked?.search ? 'found' : 'saved'}`}
        </span>
        <span className="spacer" />
        <label className="library-search">
          <Search />
          <input
            className="input"
            type="search"
            aria-label="Search sessions"
            placeholder="Search"
            maxLength={200}
            value={search}
            onChange={({ target }) => setSearch(target.value)}
          />
        </label>
        <ImportButton />
      </div>
      {error && <Notice tone="error">{error.message}</Notice>}
      {data?.notices.map((notice) => (
        <Notice key={notice} tone="warning">
          {notice}
        </Notice>
      ))}
      {data?.total === 0 && data.notices.length === 0 && (
        <p className="library-empty muted">
          {asked?.search
            ? `No session matches “${asked.search}”.`
            : 'What you save in an app appears here. Drop a .meander file anywhere to open it.'}
        </p>
      )}
      {data && data.total > 0 && (
        <ul className="sessions" aria-label="Saved sessions">
          {data.entries.map((entry) => (
            <SessionCard key={entry.id} entry={entry} now={data.now} actions={actionsFor(entry)} />
          ))}
        </ul>
      )}
      {data && data.total > data.entries.length && (
        <Button className="library-more" onClick={() => setLimit(2 * limit)}>
          Show more
        </Button>
      )}
      {edit && <EditDialog {...edit} onClose={closeEdit} />}
      {versionsOf && (
        <VersionsDialog
          entry={versionsOf}
          onRestore={(version, replaced) => restoreVersion(versionsOf, version, replaced)}
          onClose={() => setVersionsOf(undefined)}
        />
      )}
    </section>
  );
}

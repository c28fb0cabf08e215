import { FilePlus2, Redo2, Undo2 } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import { Button, IconButton } from '../kit/button.tsx';
import { MenuButton, type MenuEntry } from '../kit/menu.tsx';
import type { Studio } from '../studio/studio.ts';
import { newShortcutLabel, useNewShortcut } from '../studio/new-shortcut.ts';
import { useCommands } from '../page/commands.ts';
import { navigate } from '../page/navigation.ts';
import { appPath, useSuite } from '../page/suite.ts';
import { TopBar } from '../page/top-bar.tsx';

const saveStates = { new: '', edited: 'Edited', saving: 'Saving…', saved: 'Saved' };
const maxNameLength = 200;

interface StudioBarProps<Spec, View> {
  readonly studio: Studio<Spec, View>;
  readonly exportEntries: readonly MenuEntry[];
  readonly copyMenu: ReactNode;
}

/** The top bar of an app with sessions. */
export function StudioBar<Spec, View>({
  studio,
  exportEntries,
  copyMenu,
}: StudioBarProps<Spec, View>): ReactElement {
  const [isExportOpen, setIsExportOpen] = useState(false);
  const rConsole = useSuite().apps.find(
    ({ page, unavailable }) => page === 'r-console' && page !== studio.page && !unavailable,
  );
  const save = (): void => void studio.save();
  const saveCopy = (): void => void studio.save({ asCopy: true });
  const startNew = (): void => void studio.startNew();
  useNewShortcut(startNew);
  useCommands({
    new: startNew,
    save,
    'save-as': saveCopy,
    export: () => setIsExportOpen(exportEntries.length > 0),
    undo: studio.undo,
    redo: studio.redo,
  });

  return (
    <TopBar>
      <input
        className="input session-name"
        aria-label="Session name"
        value={studio.name}
        maxLength={maxNameLength}
        spellCheck={false}
        onChange={({ target }) => studio.setName(target.value)}
        onKeyDown={({ key }) => key === 'Enter' && save()}
      />
      <span className="save-state">{saveStates[studio.saveState]}</span>
      <span className="spacer" />
      <IconButton label="New" title={`New (${newShortcutLabel})`} icon={FilePlus2} onClick={startNew} />
      <IconButton label="Undo" icon={Undo2} disabled={!studio.canUndo} onClick={studio.undo} />
      <IconButton label="Redo" icon={Redo2} disabled={!studio.canRedo} onClick={studio.redo} />
      <span className="divider" />
      {rConsole && (
        <Button
          tone="quiet"
          disabled={studio.run.state !== 'finished'}
          onClick={() => void navigate(`${appPath(rConsole)}?from=${studio.page}`)}
        >
          Open in R
        </Button>
      )}
      {copyMenu}
      {exportEntries.length > 0 && (
        <MenuButton
          label="Export"
          tone="quiet"
          entries={exportEntries}
          isOpen={isExportOpen}
          onOpenChange={setIsExportOpen}
        />
      )}
      <span className="split-button">
        <Button tone="primary" onClick={save}>
          Save
        </Button>
        <MenuButton
          label="More ways to keep this"
          text=""
          tone="primary"
          entries={[
            { label: 'Save a copy', description: 'Leaves the saved session as it is.', onSelect: saveCopy },
          ]}
        />
      </span>
    </TopBar>
  );
}

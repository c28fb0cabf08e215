import { contextBridge, ipcRenderer } from 'electron';
import type { Bridge, CommandChannel, DoneChannel, MenuCommand } from '../service/bridge.ts';

type Listener = Parameters<Bridge['onCommand']>[0];

const listeners = new Set<Listener>();
const textFields =
  'textarea, [contenteditable="true"], input:not([type=range], [type=checkbox], [type=radio], [type=color])';

/** An editor that keeps its own history, as R's does, takes this event. Chromium's history is empty there. */
function stepHistory(field: Element, type: 'undo' | 'redo'): void {
  const inputType = type === 'undo' ? 'historyUndo' : 'historyRedo';
  if (field.dispatchEvent(new InputEvent('beforeinput', { inputType, bubbles: true, cancelable: true })))
    document.execCommand(type);
}

/** Says whether the page has a dialog open. */
async function deliver(command: MenuCommand): Promise<boolean> {
  const [{ type }, field] = [command, document.activeElement];
  if ((type === 'undo' || type === 'redo') && field?.matches(textFields)) {
    stepHistory(field, type);
    return false;
  }
  const answers = await Promise.allSettled([...listeners].map(async (listener) => listener(command)));
  return answers.some((answer) => answer.status === 'fulfilled' && answer.value === true);
}

ipcRenderer.on(
  'meander:command' satisfies CommandChannel,
  async (_event, command: MenuCommand, id: number) => {
    const hasDialog = await deliver(command);
    ipcRenderer.send('meander:done' satisfies DoneChannel, id, hasDialog);
  },
);

contextBridge.exposeInMainWorld('meander', {
  onCommand(listener) {
    listeners.add(listener);
    return () => void listeners.delete(listener);
  },
} satisfies Bridge);

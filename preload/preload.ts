import { contextBridge, ipcRenderer } from 'electron';
import type { Bridge, CommandChannel, DoneChannel, MenuCommand } from '../service/bridge.ts';

type Listener = Parameters<Bridge['onCommand']>[0];

const listeners = new Set<Listener>();
const textFields =
  'textarea, [contenteditable="true"], input:not([type=range], [type=checkbox], [type=radio], [type=color])';

async function deliver(command: MenuCommand): Promise<void> {
  const isHistory = command.type === 'undo' || command.type === 'redo';
  if (isHistory && document.activeElement?.matches(textFields)) document.execCommand(command.type);
  else await Promise.allSettled([...listeners].map(async (listener) => listener(command)));
}

ipcRenderer.on(
  'meander:command' satisfies CommandChannel,
  async (_event, command: MenuCommand, id: number) => {
    await deliver(command);
    ipcRenderer.send('meander:done' satisfies DoneChannel, id);
  },
);

contextBridge.exposeInMainWorld('meander', {
  onCommand(listener) {
    listeners.add(listener);
    return () => void listeners.delete(listener);
  },
} satisfies Bridge);

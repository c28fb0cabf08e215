import { useEffect, useEffectEvent } from 'react';
import type { MenuCommand } from '../../service/bridge.ts';

export const isMac = navigator.userAgent.includes('Mac OS');

export const shortcutLabel = (key: string): string => (isMac ? `⌘${key}` : `Ctrl+${key}`);

export const isTextBox = (target: EventTarget | null): boolean =>
  target instanceof HTMLElement &&
  target.matches('textarea, [contenteditable], input:not([type]), input[type=text], input[type=search]');

/**
 * Binds Ctrl or Cmd with a key, named like `s` or `shift+z`. Only in a browser: in the desktop app the native
 * menu owns these keys.
 */
export function useShortcuts(actions: Readonly<Record<string, (() => void) | undefined>>): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    if (!(isMac ? event.metaKey : event.ctrlKey) || event.altKey) return;
    const key = event.key.toLowerCase();
    const action = actions[event.shiftKey ? `shift+${key}` : key];
    if (!action || (['z', 'y'].includes(key) && isTextBox(event.target))) return;
    event.preventDefault();
    action();
  });
  useEffect(() => {
    if (window.meander) return;
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);
}

export type Commands = Readonly<Record<Exclude<MenuCommand['type'], 'flush'>, () => void>>;

let pageCommands: Commands | undefined;

export const runCommand = (type: keyof Commands): void => pageCommands?.[type]();

/** Answers the File and Edit menus, or their shortcuts where there is no menu. */
export function useCommands(commands: Commands): void {
  const { save, undo, redo } = commands;
  useShortcuts({
    s: save,
    'shift+s': commands['save-as'],
    e: commands.export,
    z: undo,
    'shift+z': redo,
    y: redo,
  });
  useEffect(() => {
    pageCommands = commands;
    return () => (pageCommands = undefined);
  });
}

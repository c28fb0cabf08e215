import { useEffect, useEffectEvent } from 'react';
import { topDialog } from '../kit/dialog.tsx';
import { isMac, isTextBox, shortcutLabel } from '../page/commands.ts';

export const newShortcutLabel = window.meander ? shortcutLabel('N') : isMac ? '⌥N' : 'Alt+N';

/** A browser keeps Ctrl+N for itself, so there File > New is Alt+N. */
export function useNewShortcut(startNew: () => void): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    if (!event.altKey || event.ctrlKey || event.metaKey || event.shiftKey || event.code !== 'KeyN') return;
    // On a Mac these keys type a tilde.
    if (isMac && isTextBox(event.target)) return;
    if (topDialog()) return;
    event.preventDefault();
    startNew();
  });
  useEffect(() => {
    if (window.meander) return;
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);
}

import { useEffect, useEffectEvent, useState } from 'react';
import { topDialog } from '../../../renderer/kit/dialog.tsx';
import { isSessionFile } from '../../../renderer/sessions/session-drop.ts';

const isTyping = ({ target }: Event): boolean =>
  target instanceof HTMLElement && (target.isContentEditable || target.matches('input, textarea'));

/** Takes files dropped on the window, or files or a table pasted outside a field. Says whether one hovers over it. */
export function useDroppedPrices(onFiles: (files: File[]) => void): boolean {
  const [isHovering, setIsHovering] = useState(false);
  const take = useEffectEvent((files: FileList | undefined): void => {
    const prices = [...(files ?? [])].filter((candidate) => !isSessionFile(candidate));
    if (prices.length > 0 && !topDialog()) onFiles(prices);
  });
  const takeText = useEffectEvent(
    (text: string) => topDialog() ?? onFiles([new File([text], 'Pasted prices')]),
  );

  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener(
      'dragover',
      (event) => setIsHovering(event.dataTransfer?.types.includes('Files') ?? false),
      { signal },
    );
    addEventListener('dragleave', (event) => event.relatedTarget === null && setIsHovering(false), {
      signal,
    });
    const drop = (event: DragEvent): void => {
      setIsHovering(false);
      take(event.dataTransfer?.files);
    };
    const paste = (event: ClipboardEvent): void => {
      if (isTyping(event)) return;
      // A spreadsheet copies a picture of its cells too, so text comes first.
      const text = event.clipboardData?.getData('text/plain') ?? '';
      if (/\d/.test(text) && /\S\s*\n\s*\S|^\s*[[{]/.test(text.slice(0, 10_000))) takeText(text);
      else take(event.clipboardData?.files);
    };
    addEventListener('drop', drop, { signal });
    addEventListener('paste', paste, { signal });
    return () => listening.abort();
  }, []);
  return isHovering;
}

import { useLayoutEffect, useRef, useSyncExternalStore, type ReactElement } from 'react';
import { messageOf } from '../../engine/spec/input-error.ts';
import { Button } from './button.tsx';
import { Notice, type NoticeTone } from './notice.tsx';

interface ToastOptions {
  readonly tone?: NoticeTone;
  readonly action?: { readonly label: string; onSelect(): void };
}

interface Toast extends ToastOptions {
  readonly message: string;
}

const readingMs = 3500;
const decidingMs = 12_000;
/** What can be read in `readingMs`. */
const maxGlanceCharacters = 80;
/** What the status line of a phone has room for. */
const maxStatusCharacters = 44;

let toasts: readonly Toast[] = [];
const listeners = new Set<() => void>();

function setToasts(next: readonly Toast[]): void {
  toasts = next;
  for (const listener of listeners) listener();
}

const dismiss = (toast: Toast): void => setToasts(toasts.filter((other) => other !== toast));

/** For a message that is no longer true. */
export const withdrawToast = (message: string): void =>
  setToasts(toasts.filter((toast) => toast.message !== message));

/** Information fades by itself. Warnings and errors stay until dismissed. */
export function showToast(message: string, options: ToastOptions = {}): void {
  const toast = { message, ...options };
  setToasts([...toasts.filter((other) => other.message !== message).slice(-3), toast]);
  if ((options.tone ?? 'info') === 'info')
    setTimeout(
      () => dismiss(toast),
      options.action || message.length > maxGlanceCharacters ? decidingMs : readingMs,
    );
}

/** For `.catch`: says what went wrong, unless the user cancelled. */
export function showError(error: unknown): void {
  if (!(error instanceof Error && error.name === 'AbortError'))
    showToast(messageOf(error), { tone: 'error' });
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function ToastNotice({ toast }: { readonly toast: Toast }): ReactElement {
  const act = (): void => {
    dismiss(toast);
    toast.action?.onSelect();
  };
  return (
    <Notice
      tone={toast.tone}
      action={toast.action && <Button onClick={act}>{toast.action.label}</Button>}
      onDismiss={() => dismiss(toast)}
    >
      {toast.message}
    </Notice>
  );
}

let hasStatusLine = false;

function setHasStatusLine(has: boolean): void {
  hasStatusLine = has;
  setToasts([...toasts]);
}

const fitsStatusLine = ({ message, tone = 'info', action }: Toast): boolean =>
  hasStatusLine && tone === 'info' && !action && message.length <= maxStatusCharacters;

/** The latest short message, for a status line. There it neither covers nor moves anything. */
export function StatusToast(): ReactElement {
  const toast = useSyncExternalStore(subscribe, () => toasts).findLast(fitsStatusLine);
  useLayoutEffect(() => {
    setHasStatusLine(true);
    return () => setHasStatusLine(false);
  }, []);
  return (
    <div className="status-toast" aria-live="polite">
      {toast && <ToastNotice toast={toast} />}
    </div>
  );
}

/** All other messages, in a strip that takes its room from the page and from any dialog. */
export function Toasts(): ReactElement {
  const strip = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      document.documentElement.style.setProperty('--toasts-height', `${contentRect.height}px`),
    );
    if (strip.current) observer.observe(strip.current);
    return () => observer.disconnect();
  }, []);
  return (
    // React Aria leaves its top layer usable while a dialog is open.
    <div ref={strip} className="toasts" aria-live="polite" data-react-aria-top-layer>
      {useSyncExternalStore(subscribe, () => toasts)
        .filter((toast) => !fitsStatusLine(toast))
        .map((toast) => (
          <ToastNotice key={toast.message} toast={toast} />
        ))}
    </div>
  );
}

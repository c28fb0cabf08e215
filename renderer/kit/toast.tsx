import { useSyncExternalStore, type ReactElement } from 'react';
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

let toasts: readonly Toast[] = [];
const listeners = new Set<() => void>();

function setToasts(next: readonly Toast[]): void {
  toasts = next;
  for (const listener of listeners) listener();
}

const dismiss = (toast: Toast): void => setToasts(toasts.filter((other) => other !== toast));

/** Information fades by itself. Warnings and errors stay until dismissed. */
export function showToast(message: string, options: ToastOptions = {}): void {
  const toast = { message, ...options };
  setToasts([...toasts.filter((other) => other.message !== message).slice(-3), toast]);
  if ((options.tone ?? 'info') === 'info')
    setTimeout(() => dismiss(toast), options.action ? decidingMs : readingMs);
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

export function Toasts(): ReactElement {
  return (
    <div className="toasts" aria-live="polite">
      {useSyncExternalStore(subscribe, () => toasts).map((toast) => {
        const act = (): void => {
          dismiss(toast);
          toast.action?.onSelect();
        };
        return (
          <Notice
            key={toast.message}
            tone={toast.tone}
            action={toast.action && <Button onClick={act}>{toast.action.label}</Button>}
            onDismiss={() => dismiss(toast)}
          >
            {toast.message}
          </Notice>
        );
      })}
    </div>
  );
}

import path from 'node:path';
import type { Question } from '../../service/desktop-host.ts';

export interface Choice {
  readonly message: string;
  readonly detail?: string;
  readonly buttons: string[];
  readonly defaultId: number;
  readonly cancelId: number;
}

/** Enter and Escape both mean no. */
export function confirmation({ message, detail, accept }: Question): Choice {
  return { message, detail, buttons: [accept, 'Cancel'], defaultId: 1, cancelId: 1 };
}

export function unsavedWork(problem: string): Question {
  return { message: 'Your latest changes could not be stored.', detail: problem, accept: 'Discard Changes' };
}

export const hungPage: Question = {
  message: 'This page is not responding.',
  detail: 'Cancel to keep waiting. Reloading brings back its last autosave.',
  accept: 'Reload',
};

export const crashAnswers = ['reload', 'launcher', 'close'] as const;

/** Offers the launcher too, because the restored state may be what crashed the page. */
export function crashedPage(reason: string): Choice {
  return {
    message: reason === 'oom' ? 'This page ran out of memory.' : 'This page stopped unexpectedly.',
    detail: 'Reloading brings back its last autosave.',
    buttons: ['Reload', 'Back to Launcher', 'Close Window'],
    defaultId: 0,
    cancelId: 0,
  };
}

/** A filter for the file's type, so that the save dialog restores an extension that the user deletes. */
export function saveFilters(defaultName: string): { name: string; extensions: string[] }[] {
  const extension = path.extname(defaultName).slice(1);
  return extension ? [{ name: `${extension.toUpperCase()} file`, extensions: [extension] }] : [];
}

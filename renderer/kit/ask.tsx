import { useSyncExternalStore, type ReactElement } from 'react';
import { Button } from './button.tsx';
import { Dialog } from './dialog.tsx';

interface Question<Answer extends string> {
  readonly title: string;
  readonly message: string;
  /** Each answer's label, with the safest last. Cancel is added. */
  readonly answers: Readonly<Record<Answer, string>>;
}

let open: (Question<string> & { close(answer?: string): void }) | undefined;
const listeners = new Set<() => void>();

function show(question: typeof open): void {
  open = question;
  for (const listener of listeners) listener();
}

/** Gives nothing when the user cancels, or when another question is still open. */
export function ask<Answer extends string>(question: Question<Answer>): Promise<Answer | undefined> {
  return new Promise((resolve) => {
    if (open) return resolve(undefined);
    const close = (answer?: string): void => {
      show(undefined);
      resolve(answer as Answer | undefined);
    };
    show({ ...question, close });
  });
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** The dialog of `ask`. */
export function OpenQuestion(): ReactElement | undefined {
  const question = useSyncExternalStore(subscribe, () => open);
  if (!question) return undefined;
  const { title, message, answers, close } = question;
  const actions = (
    <>
      <Button onClick={() => close()}>Cancel</Button>
      {Object.entries(answers).map(([answer, label], index, all) => {
        const isMain = index === all.length - 1;
        return (
          <Button
            key={answer}
            tone={isMain ? 'primary' : 'plain'}
            autoFocus={isMain}
            onClick={() => close(answer)}
          >
            {label}
          </Button>
        );
      })}
    </>
  );
  return (
    <Dialog key={title} title={title} actions={actions} onClose={() => close()}>
      <p>{message}</p>
    </Dialog>
  );
}

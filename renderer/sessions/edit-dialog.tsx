import { useId, useState, type ReactElement, type SubmitEvent } from 'react';
import { messageOf } from '../../engine/spec/input-error.ts';
import type { LibraryEntry } from '../../service/calls/sessions.ts';
import { api } from '../api/client.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { Notice } from '../kit/notice.tsx';
import { useLeaveWarning } from '../page/use-leave-warning.ts';
import { ask } from '../kit/ask.tsx';

export interface Edit {
  readonly entry: LibraryEntry;
  readonly field: 'name' | 'notes';
}

/** Renames a session or edits its notes. It stays open, with what was typed, when the store refuses. */
export function EditDialog({ entry, field, onClose }: Edit & { onClose(): void }): ReactElement {
  const [text, setText] = useState(entry[field]);
  const [problem, setProblem] = useState<string>();
  const formId = useId();
  const { id } = entry;

  const hasNewNotes = field === 'notes' && text !== entry.notes;
  useLeaveWarning(hasNewNotes);
  const close = async (): Promise<void> => {
    const answer = hasNewNotes
      ? await ask({
          title: 'Discard your notes?',
          message: 'What you typed is not saved yet, and closing loses it.',
          answers: { discard: 'Discard', keep: 'Keep writing' },
        })
      : 'discard';
    if (answer === 'discard') onClose();
  };

  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const saving =
      field === 'name'
        ? api('sessions.rename', { id, name: text })
        : api('sessions.setNotes', { id, notes: text });
    saving.then(onClose, (error) => setProblem(messageOf(error)));
  };
  const control = {
    className: 'input',
    autoFocus: true,
    value: text,
    'aria-invalid': problem !== undefined,
    onChange: ({ target }: { target: { value: string } }) => setText(target.value),
  };
  return (
    <Dialog
      title={field === 'name' ? 'Rename session' : `Notes on “${entry.name}”`}
      onClose={() => void close()}
      actions={
        <>
          <Button onClick={() => void close()}>Cancel</Button>
          <Button tone="primary" type="submit" form={formId}>
            {field === 'name' ? 'Rename' : 'Save notes'}
          </Button>
        </>
      }
    >
      <form id={formId} className="session-form" onSubmit={submit}>
        {field === 'name' ? (
          <input {...control} aria-label="Name" onFocus={({ target }) => target.select()} />
        ) : (
          <textarea {...control} aria-label="Notes" rows={7} />
        )}
        {problem && <Notice tone="error">{problem}</Notice>}
      </form>
    </Dialog>
  );
}

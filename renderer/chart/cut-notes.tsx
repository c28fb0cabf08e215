import { useState, type ReactElement } from 'react';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';

/** A way to read the caveats that a chart had no room for. */
export function CutNotes({ notes }: { readonly notes: readonly string[] }): ReactElement {
  const [isOpen, setIsOpen] = useState(false);
  const close = (): void => setIsOpen(false);
  return (
    <>
      <button type="button" className="chart-more" onClick={() => setIsOpen(true)}>
        Read all
      </button>
      {isOpen && (
        <Dialog
          title="Notes on this chart"
          isDismissable
          actions={<Button onClick={close}>Close</Button>}
          onClose={close}
        >
          {notes.map((note) => (
            <p key={note}>{note}</p>
          ))}
        </Dialog>
      )}
    </>
  );
}

import type { ReactElement, ReactNode } from 'react';
import { Dialog as AriaDialog, Heading, Modal, ModalOverlay } from 'react-aria-components';

interface DialogProps {
  readonly title: string;
  readonly wide?: boolean;
  /** A click outside then counts as Escape. */
  readonly isDismissable?: boolean;
  /** The buttons at its foot, with the main one last. */
  readonly actions: ReactNode;
  readonly children: ReactNode;
  onClose(): void;
}

/** The dialog that has the keyboard, if any is open. */
export const topDialog = (): Element | undefined => [...document.querySelectorAll('.dialog')].at(-1);

/** Open for as long as it is rendered. It holds the focus, and Escape closes it. */
export function Dialog({
  title,
  wide,
  isDismissable,
  actions,
  children,
  onClose,
}: DialogProps): ReactElement {
  return (
    <ModalOverlay className="backdrop" isOpen isDismissable={isDismissable} onOpenChange={onClose}>
      <Modal>
        <AriaDialog className={wide ? 'dialog wide' : 'dialog'}>
          <Heading slot="title">{title}</Heading>
          <div className="dialog-body">{children}</div>
          <div className="dialog-actions">{actions}</div>
        </AriaDialog>
      </Modal>
    </ModalOverlay>
  );
}

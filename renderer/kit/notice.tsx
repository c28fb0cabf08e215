import { CircleAlert, Info, TriangleAlert, X } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { IconButton } from './button.tsx';

const icons = { info: Info, warning: TriangleAlert, error: CircleAlert };

export type NoticeTone = keyof typeof icons;

interface NoticeProps {
  readonly tone?: NoticeTone;
  readonly children: ReactNode;
  /** A button. */
  readonly action?: ReactNode;
  onDismiss?(): void;
}

export function Notice({ tone = 'info', children, action, onDismiss }: NoticeProps): ReactElement {
  const Icon = icons[tone];
  return (
    <div className={`notice ${tone}`} role={tone === 'error' ? 'alert' : 'note'}>
      <Icon />
      <div>{children}</div>
      {action}
      {onDismiss && <IconButton label="Dismiss" icon={X} onClick={onDismiss} />}
    </div>
  );
}

/** Shown in place of a picture, to say why there is none. */
export function Placeholder({
  title,
  children,
}: {
  readonly title: string;
  readonly children?: ReactNode;
}): ReactElement {
  return (
    <div className="placeholder">
      <h2>{title}</h2>
      {children}
    </div>
  );
}

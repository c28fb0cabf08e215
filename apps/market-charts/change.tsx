import type { ReactElement } from 'react';
import { formatTime } from '../../engine/figures/time-ticks.ts';
import { formatChange } from '../../engine/numbers/format.ts';
import type { Quote } from '../../engine/series/views/quotes.ts';

/** A quote's change spans all its bars, and could be taken for the last one's. */
export const sinceText = ({ since }: Quote): string => `since ${formatTime(since)}`;

interface ChangeProps {
  readonly from: number;
  readonly to: number;
  /** What it is measured from. */
  readonly title?: string;
}

export function Change({ from, to, title }: ChangeProps): ReactElement {
  return (
    <span className={to < from ? 'down' : 'up'} title={title}>
      {formatChange(to / from - 1)}
    </span>
  );
}

import type { ReactElement } from 'react';
import { formatChange } from '../../engine/numbers/format.ts';

export function Change({ from, to }: { readonly from: number; readonly to: number }): ReactElement {
  return <span className={to < from ? 'down' : 'up'}>{formatChange(to / from - 1)}</span>;
}

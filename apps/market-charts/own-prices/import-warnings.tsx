import type { ReactElement } from 'react';
import { Notice } from '../../../renderer/kit/notice.tsx';

/** What the reader dropped or assumed, in one notice. */
export function ImportWarnings({ warnings }: { readonly warnings: readonly string[] }): ReactElement | null {
  if (warnings.length === 0) return null;
  return (
    <Notice tone="warning">
      <ul className="import-warnings" aria-label="Import warnings">
        {warnings.map((warning) => (
          <li key={warning}>{warning}</li>
        ))}
      </ul>
    </Notice>
  );
}

import type { ReactElement } from 'react';
import { Placeholder } from '../../../renderer/kit/notice.tsx';

interface PendingProps {
  readonly doing: string;
  readonly failure: string;
  readonly error: Error | undefined;
}

/** Stands where an analysis will be, or says why there is none. */
export function Pending({ doing, failure, error }: PendingProps): ReactElement {
  return (
    <Placeholder title={error ? failure : doing}>
      {error ? <p role="alert">{error.message}</p> : <progress aria-label={doing} />}
    </Placeholder>
  );
}

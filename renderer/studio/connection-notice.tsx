import './connection-notice.css';
import { useSyncExternalStore, type ReactElement } from 'react';
import { useConnection } from '../api/connection.ts';
import { Notice } from '../kit/notice.tsx';
import { isWorkAtRisk, onRiskChange } from './autosave.ts';

/** Stands above the page for as long as Meander cannot be reached. */
export function ConnectionNotice(): ReactElement | undefined {
  const status = useConnection();
  const isAtRisk = useSyncExternalStore(onRiskChange, isWorkAtRisk);
  if (status === 'up') return undefined;
  const [cause, cure] =
    status === 'stopped'
      ? ['Meander has stopped.', `Start it again on port ${location.port || 80}`]
      : ['Meander was started again.', 'Open the address that it printed, in any tab of this browser'];
  const work = isAtRisk
    ? 'This browser has no room for your latest changes, so keep this page open.'
    : 'Your work is kept in this browser.';
  return (
    <div className="connection-notice" role="status">
      <Notice tone={isAtRisk ? 'error' : 'warning'}>
        <strong>{cause}</strong> {work} {cure}, and this page carries on by itself.
      </Notice>
    </div>
  );
}

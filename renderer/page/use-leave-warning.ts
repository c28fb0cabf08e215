import { useEffect } from 'react';

/** Has the browser ask before a reload or a close, for work that no draft holds, such as a dialog's. */
export function useLeaveWarning(hasWork: boolean): void {
  useEffect(() => {
    // The desktop app would refuse to close, with no word why.
    if (!hasWork || window.meander) return;
    const warn = (event: Event): void => event.preventDefault();
    addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, [hasWork]);
}

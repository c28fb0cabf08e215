import { useEffect, useReducer } from 'react';
import { onReconnect } from '../api/connection.ts';
import { importedEvent } from './import-files.ts';

/** A count that rises whenever the store may have changed, and a function that raises it. */
export function useRefresh(): [revision: number, refresh: () => void] {
  const [revision, refresh] = useReducer((count: number) => count + 1, 0);
  // The CLI and other tabs write to the same store while this window is in the background.
  useEffect(() => {
    const events = ['focus', importedEvent];
    events.forEach((name) => addEventListener(name, refresh));
    return () => events.forEach((name) => removeEventListener(name, refresh));
  }, []);
  useEffect(() => onReconnect(refresh), []);
  return [revision, refresh];
}

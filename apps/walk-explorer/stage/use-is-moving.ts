import { useEffect, useState } from 'react';

const restMs = 250;

/** True from a change in `position` until it has kept still for a moment. */
export function useIsMoving(position: string): boolean {
  const [restedAt, setRestedAt] = useState(position);
  useEffect(() => {
    const timer = setTimeout(() => setRestedAt(position), restMs);
    return () => clearTimeout(timer);
  }, [position]);
  return position !== restedAt;
}

import { useEffect, useRef, type DOMAttributes, type RefObject } from 'react';
import { flushSync } from 'react-dom';
import { clamp } from '../../../engine/numbers/clamp.ts';

export interface BarGestures {
  /** By a share of the bars in sight. */
  pan(share: number): void;
  /** `anchor` is a share of the way across. */
  zoom(factor: number, anchor: number): void;
  reset(): void;
}

const wheelLinePixels = 16;
/** Fingers closer than this across the chart say little about how far to zoom. */
const minPinchPixels = 24;

const keys: Record<string, (gestures: BarGestures) => void> = {
  ArrowLeft: ({ pan }) => pan(-0.1),
  ArrowRight: ({ pan }) => pan(0.1),
  Home: ({ pan }) => pan(-Infinity),
  End: ({ pan }) => pan(Infinity),
  '+': ({ zoom }) => zoom(0.5, 0.5),
  '=': ({ zoom }) => zoom(0.5, 0.5),
  '-': ({ zoom }) => zoom(2, 0.5),
  '0': ({ reset }) => reset(),
};

/** The wheel, a drag, a pinch, a double click and the keys, for the element that it gives handlers for. */
export function useBarGestures(
  element: RefObject<HTMLElement | null>,
  plotWidth: () => number,
  gestures: BarGestures | undefined,
): DOMAttributes<HTMLElement> {
  const latest = useRef({ gestures, plotWidth });
  useEffect(() => {
    latest.current = { gestures, plotWidth };
  });

  useEffect(() => {
    const target = element.current;
    const onWheel = (event: WheelEvent): void => {
      const { gestures, plotWidth } = latest.current;
      if (!gestures || !target) return;
      event.preventDefault();
      const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : wheelLinePixels;
      const anchor = clamp((event.clientX - target.getBoundingClientRect().left) / plotWidth(), 0, 1);
      if (Math.abs(event.deltaX) > Math.abs(event.deltaY))
        gestures.pan((event.deltaX * pixels) / plotWidth());
      else gestures.zoom(Math.exp(event.deltaY * pixels * (event.ctrlKey ? 0.01 : 0.0025)), anchor);
    };
    // React's own wheel handlers are passive, and could not keep a pinch from zooming the page.
    target?.addEventListener('wheel', onWheel, { passive: false });
    return () => target?.removeEventListener('wheel', onWheel);
  }, [element]);

  /** The last x of each pointer that is down. */
  const presses = useRef(new Map<number, number>());

  if (!gestures) return {};
  return {
    onDoubleClick: gestures.reset,
    onKeyDown(event) {
      if (event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(keys, event.key)) return;
      event.preventDefault();
      keys[event.key](gestures);
    },
    onPointerDown({ button, pointerId, clientX, currentTarget }) {
      if (button !== 0) return;
      currentTarget.focus({ focusVisible: false } as FocusOptions);
      presses.current.set(pointerId, clientX);
      const drag = new AbortController();
      const onMove = ({ pointerId: moved, clientX: x }: PointerEvent): void => {
        if (moved !== pointerId) return;
        const last = presses.current.get(pointerId) ?? x;
        presses.current.set(pointerId, x);
        const other = [...presses.current].find(([id]) => id !== pointerId)?.[1];
        if (other === undefined) return latest.current.gestures?.pan((last - x) / plotWidth());
        const [before, after] = [last, x].map((at) => Math.max(minPinchPixels, Math.abs(at - other)));
        const anchor = clamp((other - currentTarget.getBoundingClientRect().left) / plotWidth(), 0, 1);
        // The other finger's move follows at once, and builds on this one.
        flushSync(() => latest.current.gestures?.zoom(before / after, anchor));
      };
      const onEnd = ({ pointerId: ended }: PointerEvent): void => {
        if (ended !== pointerId) return;
        presses.current.delete(pointerId);
        drag.abort();
      };
      addEventListener('pointermove', onMove, drag);
      for (const end of ['pointerup', 'pointercancel'] as const) addEventListener(end, onEnd, drag);
    },
  };
}

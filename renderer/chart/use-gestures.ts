import { useEffect, useEffectEvent, useRef, useState, type DOMAttributes, type RefObject } from 'react';
import { flushSync } from 'react-dom';
import type { Layout } from '../../engine/figures/layout.ts';
import type { Pixel } from '../../engine/figures/readout.ts';
import { clamp } from '../../engine/numbers/clamp.ts';
import { centreOf } from './viewport.ts';

/** What the mouse, fingers and the keyboard can do to a chart. A gesture with no handler is left to the page. */
export interface Gestures {
  drag?(shift: Pixel): void;
  magnify?(factor: number, pivot: Pixel): void;
  reset?(): void;
  point?(pointer: Pixel | undefined): void;
  pick?(): void;
  /** Otherwise the left and right arrows move the read-out. */
  readonly arrowsDrag: boolean;
}

const arrows: Readonly<Record<string, Pixel>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const keyZooms: Readonly<Record<string, number>> = { '+': 1.5, '=': 1.5, '-': 1 / 1.5 };
const keyDrag = 40;
const keySteps = 50;
const clickSlack = 3;
const tapSlack = 8;

const distance = (a: Pixel, b: Pixel): number => Math.hypot(a.x - b.x, a.y - b.y);

export function useGestures(
  surface: RefObject<HTMLElement | null>,
  layout: Pick<Layout, 'area'> | undefined,
  gestures: Gestures,
): { pointer: Pixel | undefined; handlers: DOMAttributes<HTMLElement> } {
  const [pointer, setPointer] = useState<Pixel>();
  /** Where each pointer that is down last acted. */
  const presses = useRef(new Map<number, Pixel>());
  const isDrag = useRef(false);
  const point = (at?: Pixel): void => {
    setPointer(at);
    gestures.point?.(at);
  };

  const onWheel = useEffectEvent((event: WheelEvent) => {
    if (!gestures.magnify) return;
    event.preventDefault();
    const factor = Math.exp(-clamp(event.deltaY * (event.deltaMode ? 30 : 1), -300, 300) / 400);
    // Each move builds on the layout of the one before, which must therefore be rendered by then.
    flushSync(() => gestures.magnify?.(factor, { x: event.offsetX, y: event.offsetY }));
  });
  useEffect(() => {
    // React's own wheel listeners are passive, and could not keep the page from scrolling.
    const element = surface.current;
    element?.addEventListener('wheel', onWheel, { passive: false });
    return () => element?.removeEventListener('wheel', onWheel);
  }, [surface]);

  if (!layout) return { pointer, handlers: {} };
  const { left, top, width, height } = layout.area;

  function pressKey(key: string, centre: Pixel): boolean {
    const arrow = arrows[key];
    const from = pointer ?? centre;
    if (arrow && gestures.arrowsDrag) gestures.drag?.({ x: -arrow.x * keyDrag, y: -arrow.y * keyDrag });
    else if (arrow) {
      const x = clamp(from.x + (arrow.x * width) / keySteps, left, left + width);
      point({ x, y: clamp(from.y + (arrow.y * height) / keySteps, top, top + height) });
    } else if (keyZooms[key] && gestures.magnify) gestures.magnify(keyZooms[key], from);
    else if (key === '0' && gestures.reset) gestures.reset();
    else if (key === 'Enter' && gestures.pick) gestures.pick();
    else return false;
    return true;
  }

  const pointIfInside = ({ x, y }: Pixel): void =>
    point(x >= left && x <= left + width && y >= top && y <= top + height ? { x, y } : undefined);

  const handlers: DOMAttributes<HTMLElement> = {
    onPointerDown({
      button,
      pointerId,
      pointerType,
      currentTarget,
      nativeEvent: { offsetX: x, offsetY: y },
    }) {
      if (button !== 0) return;
      currentTarget.setPointerCapture(pointerId);
      presses.current.set(pointerId, { x, y });
      isDrag.current = presses.current.size > 1;
      // A finger has not hovered first.
      if (pointerType === 'touch') pointIfInside({ x, y });
    },
    onPointerMove({ pointerId, pointerType, nativeEvent: { offsetX: x, offsetY: y } }) {
      const [at, last] = [{ x, y }, presses.current.get(pointerId)];
      if (!last || !gestures.drag) return pointIfInside(at);
      if (!isDrag.current && distance(at, last) <= (pointerType === 'touch' ? tapSlack : clickSlack)) return;
      isDrag.current = true;
      presses.current.set(pointerId, at);
      const other = [...presses.current].find(([id]) => id !== pointerId)?.[1];
      flushSync(() => {
        point();
        // Fingers report one at a time, so a pinch magnifies about the one that keeps still.
        if (!other) gestures.drag?.({ x: x - last.x, y: y - last.y });
        else gestures.magnify?.(Math.max(1, distance(at, other)) / Math.max(1, distance(last, other)), other);
      });
    },
    onPointerUp({ pointerId }) {
      if (presses.current.has(pointerId) && !isDrag.current) gestures.pick?.();
    },
    onLostPointerCapture: ({ pointerId }) => presses.current.delete(pointerId),
    // A lifted finger leaves, but what it pointed at should stay to be read.
    onPointerLeave: ({ pointerType }) => pointerType !== 'touch' && point(),
    onPointerCancel: () => point(),
    onBlur: () => point(),
    onDoubleClick: gestures.reset,
    onKeyDown(event) {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      if (pressKey(event.key, centreOf(layout))) event.preventDefault();
    },
  };
  return { pointer, handlers };
}

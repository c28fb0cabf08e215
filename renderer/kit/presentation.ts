import { createContext, useContext } from 'react';

export interface Presentation {
  /** While `choosing`, every control is on the page, so that it can be listed. */
  readonly mode: 'off' | 'choosing' | 'on';
  /** The keys of the controls that stay in a presentation. */
  readonly chosen: readonly string[];
  /** By how much charts enlarge their text and lines. */
  readonly chartScale: number;
}

export const PresentationContext = createContext<Presentation>({ mode: 'off', chosen: [], chartScale: 1 });

export const usePresentation = (): Presentation => useContext(PresentationContext);

export interface Presentable {
  readonly 'data-control': string;
  readonly 'data-label': string;
  readonly 'data-chosen': boolean;
}

/** Attributes that offer an element for presentations. Sessions store `key`, so it must not change. */
export function usePresentable(key: string, label: string): Presentable {
  return { 'data-control': key, 'data-label': label, 'data-chosen': usePresentation().chosen.includes(key) };
}

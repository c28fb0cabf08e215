/** What the native menu and the shell ask of the page. */
export type MenuCommand =
  | { readonly type: 'save' | 'save-as' | 'export' | 'undo' | 'redo' }
  /** Store the draft, then go to `path`, such as `/` or `/apps/grid-fractal/?session=…`. */
  | { readonly type: 'navigate'; readonly path: string }
  /** Store the draft now: the window is about to close or reload. */
  | { readonly type: 'flush' };

/** `window.meander`, which the preload gives the suite's own pages in the desktop app. A browser has none. */
export interface Bridge {
  /**
   * Gives a function that stops listening. The shell waits for the listener's promise before it closes the
   * window. Undo and redo in a text field never arrive here: the field handles them.
   */
  onCommand(listener: (command: MenuCommand) => void | Promise<void>): () => void;
}

declare global {
  interface Window {
    readonly meander?: Bridge;
  }
}

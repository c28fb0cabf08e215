/** How R is started under Node, where it is no sandbox: R code can do whatever the process can. */
export interface ROptions {
  /** Folders of installed packages, or Emscripten images of them. */
  readonly libraries?: readonly string[];
  /** Folders that R may read and write, as `{ '/path/in/r': 'folder/on/this/machine' }`. */
  readonly binds?: Readonly<Record<string, string>>;
  /** Seconds, counted once R has started. Past it, R is ended and the call fails with a `TimeoutError`. */
  readonly timeout?: number;
  readonly signal?: AbortSignal;
  /** Gets each line that R prints. Messages and warnings are on `stderr`. */
  readonly onOutput?: (line: string, stream: 'stdout' | 'stderr') => void;
}

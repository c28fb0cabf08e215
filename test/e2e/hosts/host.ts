import type { Page } from '@playwright/test';

export interface LaunchOptions {
  dataFolder: string;
  suiteFolder?: string;
  env?: Record<string, string>;
}

/** One launch of the suite, with its page loaded. */
export interface Launched {
  page: Page;
  /** The address of a path such as `/apps/grid-fractal/`. */
  urlOf(path: string): string;
  /** Runs `action`, which exports a file, and gives the path where the file landed. */
  savedFile(action: () => Promise<unknown>): Promise<string>;
  /** The text on the clipboard. The desktop app lets no page read it. */
  clipboard(): Promise<string>;
  /** Quits as a user would, or is killed with no warning. */
  stop(how?: 'quit' | 'crash'): Promise<void>;
}

/** Windows' clipboard ends lines with CR LF. */
export const withUnixLineEnds = (text: string) => text.replaceAll('\r\n', '\n');

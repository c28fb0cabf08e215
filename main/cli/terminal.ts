import type { Chunks } from '../../service/export/export-run.ts';
import { forecast } from './forecast.ts';

export function warn(message: string): void {
  process.stderr.write(`meander: ${message}\n`);
}

const maxCleanUpMs = 15_000;
const barWidth = 30;
const quietForMs = 300;
const redrawEveryMs = 80;
const maxUnmeasuredMs = 3000;

export interface ProgressBar {
  update(fraction: number): void;
  clear(): void;
}

/**
 * Drawn on stderr, only on a terminal, and only once a job has lasted long enough to need one. A job of over a minute
 * is announced on any stderr; `expectedMs` stands in while it shows no progress.
 */
export function progressBar(label: string, expectedMs = 0): ProgressBar {
  const startedAt = Date.now();
  let nextDraw = startedAt + quietForMs;
  let isDrawn = false;
  const erase = (): void => {
    if (isDrawn) process.stderr.write('\r\x1b[K');
    isDrawn = false;
  };
  const announce = (message: string | undefined): void => {
    if (message === undefined) return;
    erase();
    warn(message);
  };
  const duration = forecast();
  const fallback = setTimeout(() => announce(duration.assume(expectedMs)), maxUnmeasuredMs).unref();
  return {
    update(fraction) {
      announce(duration.measure(fraction, Date.now() - startedAt));
      if (Date.now() < nextDraw || !process.stderr.isTTY) return;
      nextDraw = Date.now() + redrawEveryMs;
      isDrawn = true;
      const bar = '█'.repeat(Math.round(fraction * barWidth)).padEnd(barWidth, '░');
      const line = `${bar} ${String(Math.floor(fraction * 100)).padStart(3)}%  ${label}`;
      process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
    },
    clear() {
      clearTimeout(fallback);
      erase();
    },
  };
}

/** Aborts on Ctrl+C, on a request to end, or when the terminal closes. */
export function interruptSignal(): AbortSignal {
  const controller = new AbortController();
  const interrupt = (): void => {
    controller.abort();
    setTimeout(() => process.exit(130), maxCleanUpMs).unref();
  };
  // Not `once`: under npm or a rerun, one Ctrl+C arrives twice, and the second would cut the clean-up short.
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, interrupt);
  return controller.signal;
}

/** Waits for a slow reader, and stops quietly when the reader has gone, as after `| head`. */
export async function writeToStdout(
  chunks: Chunks | Iterable<string> | AsyncIterable<string>,
): Promise<void> {
  for await (const chunk of chunks) {
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) =>
      process.stdout.write(chunk, resolve),
    );
    if (error?.code === 'EPIPE') return;
    if (error) throw error;
  }
}

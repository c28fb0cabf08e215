import type { Stream } from '../../random/stream.ts';
import { custom, isRecord, number, parseFields } from '../../spec/fields.ts';
import { refuse } from '../../spec/input-error.ts';

/** Milliseconds between updates: fixed, drawn evenly from a range, or 0 for full speed. */
export type Rate = number | { min: number; max: number };

const delay = number({ label: 'Delay', help: 'Milliseconds.', min: 0, max: 86_400_000 });
const allowed = 'milliseconds such as 100, a range such as 50-200, or 0 for full speed';

export const rateField = custom<Rate>({
  label: 'Rate',
  help: 'Milliseconds between updates: 100, a range to draw from such as 50-200, or 0 for full speed.',
  allowed,
  default: 100,
  parse(value, path) {
    if (typeof value === 'number') return delay.parse(value, path);
    const ends = typeof value === 'string' ? /^([\d.]+) ?- ?([\d.]+)$/.exec(value) : null;
    const range = ends ? { min: Number(ends[1]), max: Number(ends[2]) } : value;
    if (!isRecord(range)) throw refuse(path, value, allowed);
    const { min, max } = parseFields({ min: delay, max: delay }, range, path);
    if (max < min) throw refuse(`${path}.max`, max, `at least ${path}.min (${min})`);
    return { min, max };
  },
});

/** The longest that a feed runs without yielding to the event loop. */
const maxTurnMs = 8;
/** A reader that falls further behind than this is not sent a burst to catch up. */
const maxLagMs = 250;

function sleep(milliseconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', wake);
      resolve();
    };
    const timer = setTimeout(wake, signal?.aborted ? 0 : milliseconds);
    signal?.addEventListener('abort', wake);
  });
}

/** Keeps updates to a rate by the clock, so that the time spent on each does not add up. */
export class Pacer {
  readonly #nextDelay: () => number;
  readonly #signal: AbortSignal | undefined;
  #due = performance.now();
  #turnStarted = performance.now();

  constructor(rate: Rate, stream: Stream, signal?: AbortSignal) {
    this.#nextDelay =
      typeof rate === 'number' ? () => rate : () => rate.min + (rate.max - rate.min) * stream.uniform();
    this.#signal = signal;
  }

  /** Schedules the next update. */
  advance(): void {
    const delay = this.#nextDelay();
    if (delay > 0) this.#due = Math.max(this.#due, performance.now() - maxLagMs) + delay;
  }

  get mustWait(): boolean {
    const now = performance.now();
    return this.#due - now >= 1 || now - this.#turnStarted > maxTurnMs;
  }

  /** Ends early on the signal. */
  async wait(): Promise<void> {
    await sleep(Math.max(0, this.#due - performance.now()), this.#signal);
    this.#turnStarted = performance.now();
  }
}

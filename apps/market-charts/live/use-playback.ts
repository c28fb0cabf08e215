import { useEffect, useMemo, useState } from 'react';
import type { TickMessage } from '../../../engine/market/live/stock-messages.ts';
import type { MarketSpec } from '../../../engine/market/spec/market-spec.ts';
import { messageOf } from '../../../engine/spec/input-error.ts';
import { useMediaQuery } from '../../../renderer/chart/use-display.ts';
import { publishTicks } from './live-prices.ts';
import { Tape } from './tape.ts';

export interface Playback {
  readonly tape?: Tape;
  /** Why it cannot play, or has stopped. */
  readonly problem?: string;
  readonly isPlaying: boolean;
  setPlaying(isPlaying: boolean): void;
  startOver(): void;
}

/** A hidden page's timers fire once a second. It then plays the ticks that fell due, to keep the feed's speed. */
const maxLagMs = 2000;
/** A market too large for its speed falls behind, and leaves the page free to answer. */
const maxCatchUpMs = 50;

/**
 * Plays a market, and hands `onTicks` exactly the ticks that it shows. It starts over when the spec changes,
 * and keeps its place through a pause or a change of speed.
 */
export function usePlayback(
  spec: MarketSpec | undefined,
  ticksPerSecond: number,
  onTicks: (ticks: readonly TickMessage[]) => Promise<void>,
): Playback {
  const [isPlaying, setPlaying] = useState<boolean>();
  const prefersStill = useMediaQuery('(prefers-reduced-motion: reduce)');
  const plays = isPlaying ?? !prefersStill;
  const [take, setTake] = useState(0);
  const { tape, problem } = useMemo((): Pick<Playback, 'tape' | 'problem'> & { take: number } => {
    try {
      return { take, tape: spec && new Tape(spec) };
    } catch (error) {
      return { take, problem: messageOf(error) };
    }
  }, [spec, take]);
  const [ended, setEnded] = useState<Tape>();

  useEffect(() => () => publishTicks(), [tape]);
  useEffect(() => {
    if (!tape || !plays) return;
    let due = performance.now();
    let isStopped = false;
    const step = async (): Promise<void> => {
      const now = performance.now();
      due = Math.max(due, now - maxLagMs);
      const played: TickMessage[] = [];
      let ticks: TickMessage[] | undefined;
      do {
        ticks = tape.next();
        played.push(...(ticks ?? []));
        due = ticks?.length ? due + 1000 / ticksPerSecond : now;
      } while (ticks?.length && due <= now && performance.now() - now < maxCatchUpMs);
      if (played.length > 0) {
        publishTicks(played);
        await onTicks(played);
      }
      if (!ticks) setEnded(tape);
      else if (!isStopped) timer = setTimeout(step, due - performance.now());
    };
    let timer = setTimeout(step);
    return () => {
      isStopped = true;
      clearTimeout(timer);
    };
  }, [tape, plays, ticksPerSecond, onTicks]);

  return {
    tape,
    problem: tape && ended === tape ? 'There are no more bars to play.' : problem,
    isPlaying: plays,
    setPlaying,
    startOver: () => setTake(take + 1),
  };
}

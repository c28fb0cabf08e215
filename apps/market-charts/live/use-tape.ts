import { useEffect, useMemo, useState } from 'react';
import type { MarketSpec } from '../../../engine/market/spec/market-spec.ts';
import { messageOf } from '../../../engine/spec/input-error.ts';
import { publishPrices } from './live-prices.ts';
import { Tape } from './tape.ts';

interface Playback {
  readonly tape?: Tape;
  /** Ticks of each stock so far. */
  readonly ticks: number;
  /** Why it cannot play, or has stopped. */
  readonly problem?: string;
}

/** Starts over when the spec or `take` changes, and holds still while `delayMs` is undefined. */
export function useTape(spec: MarketSpec | undefined, take: number, delayMs: number | undefined): Playback {
  const loaded = useMemo((): Playback & { take: number } => {
    try {
      return { take, ticks: 0, tape: spec && new Tape(spec) };
    } catch (error) {
      return { take, ticks: 0, problem: messageOf(error) };
    }
  }, [spec, take]);
  const { tape } = loaded;
  const [played, setPlayed] = useState<Playback>(loaded);

  useEffect(() => () => publishPrices(), [tape]);
  useEffect(() => {
    if (!tape || delayMs === undefined) return;
    const step = (): void => {
      const ticks = tape.next();
      if (!ticks) return setPlayed((old) => ({ ...old, tape, problem: 'There are no more bars to play.' }));
      timer = setTimeout(step, ticks.length > 0 ? delayMs : 0);
      if (ticks.length === 0) return;
      publishPrices(ticks);
      setPlayed((old) => ({ tape, ticks: old.tape === tape ? old.ticks + 1 : 1 }));
    };
    let timer = setTimeout(step);
    return () => clearTimeout(timer);
  }, [tape, delayMs]);

  return played.tape === tape && tape ? played : loaded;
}

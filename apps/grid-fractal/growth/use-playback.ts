import { useEffect, useEffectEvent, useState } from 'react';
import { countUpTo } from '../../../engine/grid/views/count-up-to.ts';
import { clamp } from '../../../engine/numbers/clamp.ts';

/** Either ticks a second, to follow the walkers, or the seconds that the whole run takes. */
export const speeds: Readonly<Record<string, { label: string; ticks?: number; seconds?: number }>> = {
  slowSteps: { label: '6 steps/s', ticks: 6 },
  quickSteps: { label: '60 steps/s', ticks: 60 },
  slow: { label: '¼×', seconds: 48 },
  normal: { label: '1×', seconds: 12 },
  fast: { label: '4×', seconds: 3 },
};

/** Both are kept, since many positions may share a tick and many ticks a position. */
interface Moment {
  /** Along the timeline, from 0 to 1. */
  readonly position: number;
  readonly time: number;
}

function atPosition(pace: Float64Array, wanted: number): Moment {
  const position = clamp(wanted, 0, 1);
  const along = position * (pace.length - 1);
  const knot = Math.min(Math.floor(along), pace.length - 2);
  return { position, time: pace[knot] + (along - knot) * (pace[knot + 1] - pace[knot]) };
}

function atTime(pace: Float64Array, wanted: number): Moment {
  if (wanted >= pace[pace.length - 1]) return atPosition(pace, 1);
  const time = Math.max(0, wanted);
  const knot = countUpTo(pace, time) - 1;
  return { position: (knot + (time - pace[knot]) / (pace[knot + 1] - pace[knot])) / (pace.length - 1), time };
}

export interface Playback extends Moment {
  readonly duration: number;
  readonly isPlaying: boolean;
  toggle(): void;
  step(ticks: number): void;
  seek(position: number): void;
}

/** Caps the time step, so that playback does not jump after the tab was hidden. */
const maxFrameSeconds = 0.25;

/** A new run opens at its end, or continues from the same position if playback is running. */
export function usePlayback(runId: string, pace: Float64Array, speed: string): Playback {
  const [state, setState] = useState({ runId, isPlaying: false, ...atPosition(pace, 1) });
  const { isPlaying, position, time } = state;
  if (state.runId !== runId) setState({ runId, isPlaying, ...atPosition(pace, isPlaying ? position : 1) });

  const advance = useEffectEvent((elapsed: number) => {
    const { ticks, seconds = 1 } = speeds[speed];
    setState((old) => {
      if (!old.isPlaying) return old;
      const next = ticks
        ? atTime(pace, old.time + ticks * elapsed)
        : atPosition(pace, old.position + elapsed / seconds);
      return { ...old, ...next, isPlaying: next.position < 1 };
    });
  });
  useEffect(() => {
    if (!isPlaying) return;
    let last: number | undefined;
    let request = requestAnimationFrame(function tick(now) {
      advance(Math.min(maxFrameSeconds, (now - (last ?? now)) / 1000));
      last = now;
      request = requestAnimationFrame(tick);
    });
    return () => cancelAnimationFrame(request);
  }, [isPlaying]);

  const pauseAt = (moment: Moment): void => setState({ runId, isPlaying: false, ...moment });
  return {
    position,
    time: Math.floor(time),
    duration: pace[pace.length - 1],
    isPlaying,
    toggle: () => setState({ ...state, ...(position === 1 && atPosition(pace, 0)), isPlaying: !isPlaying }),
    step: (ticks) => pauseAt(atTime(pace, Math.floor(time) + ticks)),
    seek: (wanted) => pauseAt(atPosition(pace, wanted)),
  };
}

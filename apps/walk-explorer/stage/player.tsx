import { Pause, Play } from 'lucide-react';
import { useEffect, useEffectEvent, useState, type ReactElement } from 'react';
import { formatFixed } from '../../../engine/numbers/format.ts';
import { useMediaQuery } from '../../../renderer/chart/use-display.ts';
import { IconButton } from '../../../renderer/kit/button.tsx';
import { Slider } from '../../../renderer/kit/controls.tsx';
import { usePresentable } from '../../../renderer/kit/presentation.ts';

const playMs = 8000;
/** Under reduced motion the walks appear in this many stills. */
const stills = 8;

interface PlayerProps {
  readonly length: number;
  /** `undefined` means the whole walk. */
  readonly step: number | undefined;
  onStep(step: number | undefined): void;
}

export function Player({ length, step = length, onStep }: PlayerProps): ReactElement {
  /** The share of the walk at which playing began. */
  const [from, setFrom] = useState<number>();
  const wantsStills = useMediaQuery('(prefers-reduced-motion: reduce)');
  const goTo = (next: number): void => onStep(next < length ? next : undefined);

  const show = useEffectEvent((share: number) => {
    goTo(Math.floor(length * (wantsStills ? Math.floor(share * stills) / stills : share)));
    if (share >= 1) setFrom(undefined);
  });
  useEffect(() => {
    if (from === undefined) return;
    const began = performance.now();
    let frame = requestAnimationFrame(function tick() {
      show(from + (performance.now() - began) / playMs);
      frame = requestAnimationFrame(tick);
    });
    return () => cancelAnimationFrame(frame);
  }, [from]);

  const scrub = (next: number): void => {
    setFrom(undefined);
    goTo(next);
  };
  const shown = Math.min(step, length);
  return (
    <div className="player" {...usePresentable('playback', 'Playback')}>
      {from === undefined ? (
        <IconButton key="toggle" label="Play" icon={Play} onClick={() => setFrom((shown / length) % 1)} />
      ) : (
        <IconButton key="toggle" label="Pause" icon={Pause} onClick={() => setFrom(undefined)} />
      )}
      <Slider aria-label="Step shown" min={0} max={length} value={shown} onChange={scrub} />
      <span className="muted" style={{ minWidth: `${formatFixed(length, 0).length + 5}ch` }}>
        Step {formatFixed(shown, 0)}
      </span>
    </div>
  );
}

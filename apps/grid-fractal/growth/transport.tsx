import { Pause, Play, StepBack, StepForward } from 'lucide-react';
import type { ReactElement } from 'react';
import { formatNumber } from '../../../engine/numbers/format.ts';
import { Button, IconButton } from '../../../renderer/kit/button.tsx';
import { Select, Slider } from '../../../renderer/kit/controls.tsx';
import { usePresentable } from '../../../renderer/kit/presentation.ts';
import { speeds, type Playback } from './use-playback.ts';

const notches = 1000;
const speedOptions = Object.entries(speeds).map(([value, { label }]) => ({ value, label }));

interface TransportProps {
  readonly playback: Playback;
  readonly speed: string;
  onSpeed(speed: string): void;
}

export function Transport({ playback, speed, onSpeed }: TransportProps): ReactElement {
  const { position, time, duration, isPlaying } = playback;
  return (
    <div className="transport" role="group" aria-label="Playback" {...usePresentable('playback', 'Playback')}>
      <Button
        tone="primary"
        className="play"
        aria-label={isPlaying ? 'Pause' : 'Play'}
        icon={isPlaying ? Pause : Play}
        onClick={playback.toggle}
      >
        <span>{isPlaying ? 'Pause' : 'Play'}</span>
      </Button>
      <IconButton label="Step back" icon={StepBack} disabled={time === 0} onClick={() => playback.step(-1)} />
      <IconButton
        label="Step forward"
        icon={StepForward}
        disabled={time === duration}
        onClick={() => playback.step(1)}
      />
      <Slider
        aria-label="Timeline"
        aria-valuetext={`Step ${formatNumber(time)} of ${formatNumber(duration)}`}
        min={0}
        max={notches}
        value={Math.round(position * notches)}
        onChange={(notch) => playback.seek(notch / notches)}
      />
      <Select aria-label="Speed" options={speedOptions} value={speed} onChange={onSpeed} />
    </div>
  );
}

import { useMemo, type ReactElement } from 'react';
import { clamp } from '../../engine/numbers/clamp.ts';
import { roundSignificant } from '../../engine/numbers/format.ts';
import type { NumberRange } from '../../engine/spec/fields.ts';
import { Slider } from '../kit/controls.tsx';

const notches = 100;

/** The round values that a slider stops at, so that each key press changes the number. */
function stopsOf([from, to, scale]: NonNullable<NumberRange['slider']>, integer: boolean): number[] {
  const decimals = Math.max(0, -Math.floor(Math.log10((to - from) / notches)));
  const stops = Array.from({ length: notches + 1 }, (_, notch) => {
    const share = notch / notches;
    const value =
      scale === 'log' ? roundSignificant(from * (to / from) ** share, 2) : from + (to - from) * share;
    const rounded = integer ? Math.round(value) : scale === 'log' ? value : Number(value.toFixed(decimals));
    return clamp(rounded, from, to);
  });
  return [...new Set(stops)];
}

interface RangeSliderProps {
  readonly label: string;
  readonly range: NumberRange;
  readonly value: unknown;
  onChange(value: number): void;
}

export function RangeSlider({ label, range, value, onChange }: RangeSliderProps): ReactElement | null {
  const stops = useMemo(() => range.slider && stopsOf(range.slider, range.integer ?? false), [range]);
  if (!stops) return null;
  const number = Number(Array.isArray(value) ? value[0] : value);
  const nearest = stops.reduce(
    (best, stop, index) => (Math.abs(stop - number) < Math.abs(stops[best] - number) ? index : best),
    0,
  );
  return (
    <Slider
      aria-label={`${label} slider`}
      aria-valuetext={String(value ?? 'not set')}
      min={0}
      max={stops.length - 1}
      value={nearest}
      onChange={(index) => onChange(stops[index])}
    />
  );
}

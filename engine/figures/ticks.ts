import { formatExponential, formatFixed, formatNumber, formatPercent } from '../numbers/format.ts';
import type { Axis, Interval } from './plot.ts';
import { timeTicks } from './time-ticks.ts';

export interface Tick {
  readonly value: number;
  readonly label: string;
}

/** Parsing the decimal gives the nearest double, where `3 * 0.1` would not. */
const decimal = (mantissa: number, exponent: number): number => Number(`${mantissa}e${exponent}`);

/** The smallest of 1, 2 or 5 times a power of ten that is at least `rough`. */
export function roundStep(rough: number): { mantissa: number; exponent: number } {
  const exponent = Math.floor(Math.log10(rough));
  const mantissa = [1, 2, 5].find((candidate) => decimal(candidate, exponent) >= rough * (1 - 1e-9));
  return mantissa ? { mantissa, exponent } : { mantissa: 1, exponent: exponent + 1 };
}

function linearTicks([from, to]: Interval, maxTicks: number, format: Axis['format']): Tick[] {
  const largest = Math.max(Math.abs(from), Math.abs(to));
  // Dividing first keeps the span of ±1e308 finite; the floor keeps tick indices exact.
  const rough = Math.max(to / maxTicks - from / maxTicks, largest * 1e-15, format === 'integer' ? 1 : 1e-320);
  const { mantissa, exponent } = roundStep(Math.min(rough, 1e308));
  const step = decimal(mantissa, exponent);

  const shift = format === 'percent' && largest < 1e300 ? 2 : 0;
  const [stepPower, topPower] = [exponent + shift, Math.floor(Math.log10(largest)) + shift];
  const isPlain = topPower >= -4 && (topPower < 7 || (topPower < 16 && topPower - stepPower > 5));
  const ticks: Tick[] = [];
  for (let index = Math.ceil(from / step - 1e-9); index <= to / step + 1e-9; index++) {
    const shown = decimal(index * mantissa, stepPower);
    const label = isPlain
      ? formatFixed(shown, Math.max(0, -stepPower))
      : formatExponential(shown, Math.max(0, topPower - stepPower));
    ticks.push({ value: decimal(index * mantissa, exponent), label: shift ? `${label}%` : label });
  }
  return ticks;
}

function logTicks([from, to]: Interval, maxTicks: number, format: Axis['format']): Tick[] {
  const [low, high] = [Math.log10(from), Math.log10(to)];
  if (high - low < 1) return linearTicks([from, to], maxTicks, format);
  const { mantissa, exponent } = roundStep(Math.max(1, (high - low) / maxTicks));
  const stride = decimal(mantissa, exponent);
  const multiples =
    (high - low) * 3 <= maxTicks + 1 ? [1, 2, 5] : (high - low) * 2 <= maxTicks ? [1, 3] : [1];
  const isPlain = low > -5 && high < 7;
  const ticks: Tick[] = [];
  for (let power = Math.floor(low / stride) * stride; power <= high + 1e-9; power += stride) {
    for (const value of multiples.map((multiple) => decimal(multiple, power))) {
      if (value < from * (1 - 1e-9) || value / (1 + 1e-9) > to || value === 0) continue;
      const label = isPlain ? formatNumber(value) : formatExponential(value, 0);
      ticks.push({ value, label: format === 'percent' ? formatPercent(value) : label });
    }
  }
  return ticks;
}

/** Round values within a finite, rising `domain`, about `maxTicks` of them or fewer, each with a distinct label. */
export function ticksFor(
  domain: Interval,
  maxTicks: number,
  axis: Pick<Axis, 'scale' | 'format'> = {},
): Tick[] {
  if (axis.scale === 'log') return logTicks(domain, maxTicks, axis.format);
  return (axis.scale === 'time' && timeTicks(domain, maxTicks)) || linearTicks(domain, maxTicks, axis.format);
}

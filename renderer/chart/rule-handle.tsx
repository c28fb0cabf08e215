import type { KeyboardEvent, PointerEvent, ReactNode } from 'react';
import type { Layout } from '../../engine/figures/layout.ts';
import type { LayerOf } from '../../engine/figures/plot.ts';
import { formatOnAxis } from '../../engine/figures/readout.ts';
import { roundStep } from '../../engine/figures/ticks.ts';
import { clamp } from '../../engine/numbers/clamp.ts';
import { roundSignificant } from '../../engine/numbers/format.ts';

interface Props {
  readonly layout: Layout;
  readonly rule: LayerOf<'rule'>;
  onMove(at: number): void;
  onGrip(isGripped: boolean): void;
}

const keyPixels: Readonly<Record<string, number>> = {
  ArrowUp: 6,
  ArrowRight: 6,
  ArrowDown: -6,
  ArrowLeft: -6,
  PageUp: 40,
  PageDown: -40,
};

export function RuleHandle({ layout, rule, onMove, onGrip }: Props): ReactNode {
  const { area } = layout;
  const isLevel = rule.axis === 'y';
  const scale = layout[rule.axis];
  const [first, last] = isLevel ? [area.top, area.top + area.height] : [area.left, area.left + area.width];
  const pixel = clamp(scale.toPixel(rule.at) || first, first, last);
  const text = formatOnAxis(rule.at, layout.plot[rule.axis], scale);

  /** Snaps to the rule's own levels, or else to the roundest value within a few pixels. */
  function moveTo(target: number, minLevels = 0): void {
    const inside = clamp(target, first, last);
    const value = scale.toValue(inside);
    if (rule.snap) {
      const { origin, spacing } = rule.snap;
      const [count, from] = [value, rule.at].map((at) => Math.round((at - origin) / spacing));
      return onMove(roundSignificant(origin + (count === from ? count + minLevels : count) * spacing, 14));
    }
    const { mantissa, exponent } = roundStep(Math.abs(scale.toValue(inside + 1.5) - value));
    const rounded = Number(`${Math.round(value / (mantissa * 10 ** exponent)) * mantissa}e${exponent}`);
    onMove(Number.isFinite(rounded) ? rounded : value);
  }

  function onPointerMove({ currentTarget, pointerId, clientX, clientY }: PointerEvent<HTMLElement>): void {
    const chart = currentTarget.parentElement?.getBoundingClientRect();
    if (!chart || !currentTarget.hasPointerCapture(pointerId)) return;
    moveTo(((isLevel ? clientY - chart.top : clientX - chart.left) * layout.width) / chart.width);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const distance = keyPixels[event.key];
    if (!distance) return;
    event.preventDefault();
    moveTo(pixel + (isLevel ? -distance : distance), Math.sign(distance));
  }

  return (
    <div
      role="slider"
      tabIndex={0}
      className={`chart-rule chart-rule-${rule.axis}`}
      style={
        isLevel
          ? { top: pixel, left: area.left, width: area.width }
          : { left: pixel, top: area.top, height: area.height }
      }
      aria-label={rule.name ?? rule.label ?? 'Level'}
      aria-orientation={isLevel ? 'vertical' : 'horizontal'}
      aria-valuemin={scale.domain[0]}
      aria-valuemax={scale.domain[1]}
      aria-valuenow={rule.at}
      aria-valuetext={text}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        onGrip(true);
      }}
      onLostPointerCapture={() => onGrip(false)}
      onPointerMove={onPointerMove}
      onKeyDown={onKeyDown}
    >
      <span>{text}</span>
    </div>
  );
}

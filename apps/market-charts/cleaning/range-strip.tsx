import { useMemo, useState, type KeyboardEvent, type PointerEvent, type ReactElement } from 'react';
import { pathData } from '../../../engine/figures/svg-painter.ts';
import { clamp } from '../../../engine/numbers/clamp.ts';
import type { Overview } from '../../../engine/prices/views/import-views.ts';
import { withValueAt } from '../../../renderer/form/spec-path.ts';
import { Button } from '../../../renderer/kit/button.tsx';
import { usePresentable } from '../../../renderer/kit/presentation.ts';
import { useView, type MarketStudio, type TabProps } from '../state.ts';
import './cleaning.css';
import { rangeScale, type RangeScale, type Steps } from './range-scale.ts';

const [width, height] = [1000, 100];
/** A press that moves less is a click, and changes nothing. */
const minDragPixels = 4;
const keyShares: Record<string, number> = {
  ArrowLeft: -0.01,
  ArrowDown: -0.01,
  ArrowRight: 0.01,
  ArrowUp: 0.01,
  PageDown: -0.1,
  PageUp: 0.1,
  Home: -1,
  End: 1,
};

function lineOf({ time, close }: Overview, scale: RangeScale): string {
  const [low, high] = [Math.min(...close), Math.max(...close)];
  const y = (price: number): number =>
    height * (0.9 - 0.8 * (high > low ? (price - low) / (high - low) : 0.5));
  return pathData([...time].flatMap((moment, at) => [width * scale.shareOf(moment), y(close[at])]));
}

interface Drag {
  /** An end, the whole range, or a new range that is being drawn. */
  readonly part: 0 | 1 | 'both' | 'new';
  readonly startX: number;
  readonly startStep: number;
  readonly steps?: Steps;
}

const withEnd = ([from, to]: Steps, end: 0 | 1, step: number): Steps =>
  end === 0 ? [Math.min(step, to), to] : [from, Math.max(step, from)];

function dragged({ part, startStep }: Drag, [from, to]: Steps, step: number, count: number): Steps {
  if (part === 'new') return [Math.min(startStep, step), Math.max(startStep, step)];
  if (part !== 'both') return withEnd([from, to], part, step);
  const shift = clamp(step - startStep, -from, count - 1 - to);
  return [from + shift, to + shift];
}

function Strip({
  studio,
  overview,
}: {
  readonly studio: MarketStudio;
  readonly overview: Overview;
}): ReactElement {
  const presentable = usePresentable('range', 'Range of dates');
  const scale = useMemo(() => rangeScale(overview.first, overview.last), [overview]);
  const line = useMemo(() => lineOf(overview, scale), [overview, scale]);
  const { count } = scale;
  const chosen = scale.stepsOf(studio.spec.from, studio.spec.to);
  const [drag, setDrag] = useState<Drag>();
  const steps = drag?.steps ?? chosen;
  const isWhole = steps[0] === 0 && steps[1] === count - 1;

  const choose = (next: Steps, gesture?: string): void => {
    const dates = scale.datesOf(next);
    // An end that did not move keeps the date that was typed for it.
    const moved = (['from', 'to'] as const).filter((_, end) => next[end] !== chosen[end]);
    if (moved.length > 0)
      studio.setSpec((spec) => moved.reduce((edited, name) => withValueAt(edited, name, dates[name]), spec), {
        gesture,
      });
  };
  const stepAt = ({ clientX, currentTarget }: PointerEvent): number => {
    const box = currentTarget.getBoundingClientRect();
    return clamp(Math.floor((count * (clientX - box.left)) / box.width), 0, count - 1);
  };
  const onPointerDown = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const step = stepAt(event);
    const { end } = (event.target as HTMLElement).dataset;
    const isInside = !isWhole && step >= chosen[0] && step <= chosen[1];
    const part = end ? (Number(end) as 0 | 1) : isInside ? 'both' : 'new';
    setDrag({ part, startX: event.clientX, startStep: step });
  };
  const onPointerMove = (event: PointerEvent): void => {
    if (drag && (drag.steps || Math.abs(event.clientX - drag.startX) >= minDragPixels))
      setDrag({ ...drag, steps: dragged(drag, chosen, stepAt(event), count) });
  };
  const onPointerUp = (): void => {
    if (drag?.steps) choose(drag.steps);
    setDrag(undefined);
  };
  const onKeyDown = (event: KeyboardEvent, end: 0 | 1): void => {
    if (!Object.hasOwn(keyShares, event.key)) return;
    event.preventDefault();
    const share = keyShares[event.key];
    const step = chosen[end] + Math.sign(share) * Math.ceil(Math.abs(share) * count);
    choose(withEnd(chosen, end, clamp(step, 0, count - 1)), 'range');
  };

  const edges = [steps[0] / count, (steps[1] + 1) / count].map((share) => `${100 * share}%`);
  return (
    <div className="range-strip" role="group" aria-label="Range of dates" {...presentable}>
      <div
        className="range-track"
        {...{ onPointerDown, onPointerMove, onPointerUp }}
        onPointerCancel={() => setDrag(undefined)}
      >
        <svg viewBox={`0 0 ${width} ${height}`} preserveAspectRatio="none" aria-hidden>
          <path d={line} vectorEffect="non-scaling-stroke" />
        </svg>
        <div className="range-outside" style={{ left: 0, width: edges[0] }} />
        <div className="range-outside" style={{ left: edges[1], right: 0 }} />
        {([0, 1] as const).map((end) => (
          <div
            key={end}
            className="range-handle"
            style={{ left: edges[end] }}
            data-end={end}
            role="slider"
            tabIndex={0}
            aria-label={end === 0 ? 'Start of the range' : 'End of the range'}
            aria-valuemin={0}
            aria-valuemax={count - 1}
            aria-valuenow={steps[end]}
            aria-valuetext={scale.labelOf(steps[end])}
            onKeyDown={(event) => onKeyDown(event, end)}
          />
        ))}
      </div>
      <div className="range-caption">
        <span>
          {scale.labelOf(steps[0])} to {scale.labelOf(steps[1])}
        </span>
        {isWhole ? (
          <span className="muted">Drag above to choose a range</span>
        ) : (
          <Button tone="quiet" onClick={() => choose([0, count - 1])}>
            All dates
          </Button>
        )}
      </div>
    </div>
  );
}

/** The whole history under the chart. Dragging on it sets `from` and `to`, which every tab then works on. */
export function RangeStrip({ studio, stock }: TabProps): ReactElement | undefined {
  const { finished } = studio.run;
  const imported = finished?.spec.type === 'prices' && studio.spec.type === 'prices' ? finished : undefined;
  const { data } = useView(imported, 'overview', { stock });
  return imported && data && data.last > data.first ? <Strip studio={studio} overview={data} /> : undefined;
}

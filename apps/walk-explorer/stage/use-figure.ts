import { useMemo, useRef, useState, type RefObject } from 'react';
import type { Size } from '../../../engine/figures/layout.ts';
import type { Interval } from '../../../engine/figures/plot.ts';
import type { Figure } from '../../../engine/walks/views/figure.ts';
import type { FigureName } from '../../../engine/walks/views/presentation.ts';
import type { Query } from '../../../engine/walks/views/query.ts';
import { usePixelRatio, useSize } from '../../../renderer/chart/use-display.ts';
import type { Screen } from '../exports.ts';
import { useView, type WalkStudio, type WalkRun, type WalkView } from '../state.ts';
import { overlay, union } from './overlay.ts';

/** What every tab is given. */
export interface TabProps {
  readonly run: WalkRun;
  readonly pinned: WalkRun | undefined;
  /** The stored view as part of a query, which has `undefined` in place of `null`. */
  readonly looks: Pick<Query, Extract<keyof WalkView, keyof Query>> & Pick<WalkView, 'tab'>;
  readonly setView: WalkStudio['setView'];
  /** As they are being edited, which may be ahead of the run. */
  readonly walls: unknown;
  readonly setSpec: WalkStudio['setSpec'];
  readonly screen: RefObject<Screen | undefined>;
}

export interface ShownFigure {
  readonly name: FigureName;
  readonly figure: Figure | undefined;
  readonly error: Error | undefined;
  /** The run and query that `figure` answers, which may be behind the newest. */
  readonly run: WalkRun | undefined;
  readonly query: Partial<Query> | undefined;
  /** The run that lies beneath it. */
  readonly pinned: WalkRun | undefined;
  /** Whether `figure` is of an earlier run. */
  readonly isStale: boolean;
  /** Put on the element that holds the panels. */
  readonly frame: RefObject<HTMLDivElement | null>;
  readonly size: Size | undefined;
}

/** These draw walks for a given number of pixels; the others need not be asked again on a resize. */
const sizedFigures: readonly FigureName[] = ['paths', 'trails', 'passage', 'walls'];

/** These run along the steps, which can be read as time. */
export const timedFigures: readonly FigureName[] = ['paths', 'ensemble', 'displacement', 'passage', 'walls'];

/** A view of the run, laid over the same view of the pinned run. */
export function useFigure(
  { run, pinned, looks }: TabProps,
  name: FigureName,
  asked: Partial<Query>,
): ShownFigure {
  const options = timedFigures.includes(name) ? { ...asked, time: looks.time } : asked;
  const frame = useRef<HTMLDivElement>(null);
  const [size, pixelRatio] = [useSize(frame), usePixelRatio()];
  const other = name !== 'trails' || pinned?.spec.dimensions === run.spec.dimensions ? pinned : undefined;

  // Two runs in 3-D must share one box, which is known only once each has been drawn.
  const [bounds, setBounds] = useState<readonly Interval[]>();
  const query = sizedFigures.includes(name) ? size && { ...options, ...size, pixelRatio, bounds } : options;
  const own = useView(run, name, query);
  const under = useView(other, name, query && { ...query, barrier: query.barrier ?? own.data?.barrier });
  const beneath = other && under.run === other ? under.data : undefined;
  const both = beneath?.bounds?.flatMap((ends, axis) =>
    own.data?.bounds ? [union(ends, own.data.bounds[axis])] : [],
  );
  if (String(both) !== String(bounds)) setBounds(both);

  const figure = useMemo(() => own.data && overlay(own.data, beneath), [own.data, beneath]);
  return {
    name,
    isStale: own.run !== run,
    figure,
    error: own.error,
    run: own.run,
    pinned: beneath && other,
    query: own.query,
    frame,
    size,
  };
}

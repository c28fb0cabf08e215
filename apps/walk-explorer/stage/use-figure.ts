import { useMemo, useRef, useState, type RefObject } from 'react';
import type { Size } from '../../../engine/figures/layout.ts';
import type { Interval } from '../../../engine/figures/plot.ts';
import type { WalkSpec } from '../../../engine/walks/spec.ts';
import type { Figure } from '../../../engine/walks/views/figure.ts';
import type { FigureName, presentation } from '../../../engine/walks/views/presentation.ts';
import type { Query } from '../../../engine/walks/views/query.ts';
import { usePixelRatio, useSize } from '../../../renderer/chart/use-display.ts';
import type { FinishedRun } from '../../../renderer/studio/use-run.ts';
import { viewClient } from '../../../renderer/studio/views.ts';
import type { Explorer } from '../explorer-state.ts';
import type { Screen } from './exports.ts';
import { overlay, union } from './overlay.ts';

export const { useView } = viewClient<typeof presentation.views>();

export type Run = FinishedRun<WalkSpec>;

/** What every tab is given. */
export interface TabProps {
  readonly run: Run;
  readonly pinned: Run | undefined;
  /** The stored view, checked. */
  readonly looks: Query;
  readonly setView: Explorer['setView'];
  readonly screen: RefObject<Screen | undefined>;
}

export interface ShownFigure {
  readonly figure: Figure | undefined;
  readonly error: Error | undefined;
  /** The run and query that `figure` answers, which may be behind the newest. */
  readonly run: Run | undefined;
  readonly query: Partial<Query> | undefined;
  /** Put on the element that holds the panels. */
  readonly frame: RefObject<HTMLDivElement | null>;
  readonly size: Size | undefined;
}

/** These draw walks for a given number of pixels; the others need not be asked again on a resize. */
const sizedFigures: readonly FigureName[] = ['paths', 'trails', 'passage'];

/** A view of the run, laid over the same view of the pinned run. */
export function useFigure({ run, pinned }: TabProps, name: FigureName, wishes: Partial<Query>): ShownFigure {
  const frame = useRef<HTMLDivElement>(null);
  const [size, pixelRatio] = [useSize(frame), usePixelRatio()];
  const other = name !== 'trails' || pinned?.spec.dimensions === run.spec.dimensions ? pinned : undefined;

  // Two runs in 3-D must share one box, which is known only once each has been drawn.
  const [bounds, setBounds] = useState<readonly Interval[]>();
  const query = sizedFigures.includes(name) ? size && { ...wishes, ...size, pixelRatio, bounds } : wishes;
  const own = useView(run, name, query);
  const under = useView(other, name, query && { ...query, barrier: query.barrier ?? own.data?.barrier });
  const beneath = other && under.run === other ? under.data : undefined;
  const both = beneath?.bounds?.flatMap((ends, axis) =>
    own.data?.bounds ? [union(ends, own.data.bounds[axis])] : [],
  );
  if (String(both) !== String(bounds)) setBounds(both);

  const figure = useMemo(() => own.data && overlay(own.data, beneath), [own.data, beneath]);
  return { figure, error: own.error, run: own.run, query: own.query, frame, size };
}

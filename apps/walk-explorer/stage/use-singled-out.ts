import { useMemo, useState } from 'react';
import type { Layer, Plot, Viewport } from '../../../engine/figures/plot.ts';
import type { ChartProps } from '../../../renderer/chart/chart.tsx';
import { useView } from '../state.ts';
import type { ShownFigure } from './use-figure.ts';

interface SingledOut {
  readonly plots: readonly Plot[] | undefined;
  chartProps(panel: number): Pick<ChartProps, 'onPoint' | 'onPick'>;
}

/** Only walks fade. They have a numeric ink or none, unlike the box and its labels. */
const faded = (layer: Layer): Layer =>
  typeof layer.ink === 'string' ? layer : { ...layer, opacity: 0.3 * (layer.opacity ?? 1) };

/** Highlights the `held` walk, or else the one under the pointer. A click toggles the hold. */
export function useSingledOut(
  name: 'onePath' | 'oneTrail',
  { figure, run, query }: ShownFigure,
  held: number | undefined,
  onHold: (walk: number | undefined) => void,
): SingledOut {
  const [point, setPoint] = useState<number[]>();
  const isWanted = held !== undefined || point !== undefined;
  const viewports = figure?.panels.map(({ x, y }, panel): Viewport => {
    const zoomed = query?.viewports?.[panel];
    return { x: zoomed?.x ?? x.domain, y: zoomed?.y ?? y.domain };
  });
  const choice = held === undefined ? { point } : { walk: held };
  const answer = useView(run, name, isWanted && query ? { ...query, viewports, ...choice } : undefined);
  const found = isWanted && answer.run === run ? answer.data : undefined;

  const plots = useMemo(
    () =>
      figure?.panels.map((panel, index) =>
        found?.layers[index]
          ? { ...panel, layers: [...panel.layers.map(faded), ...found.layers[index]] }
          : panel,
      ),
    [figure, found],
  );
  return {
    plots,
    chartProps: (panel) => ({
      onPoint: (at, { x, y }) => setPoint(at && [panel, x.toValue(at.x), y.toValue(at.y)]),
      onPick: () => onHold(held === undefined ? found?.walk : undefined),
    }),
  };
}

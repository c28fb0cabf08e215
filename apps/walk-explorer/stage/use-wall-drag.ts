import { useMemo } from 'react';
import type { Layer, Plot } from '../../../engine/figures/plot.ts';
import { valueAt, withValueAt } from '../../../renderer/form/spec-path.ts';
import { sides, wallFields } from '../../../engine/walks/walls/walls.ts';
import type { Panel } from '../../../engine/walks/views/figure.ts';
import { axisIndex } from '../../../engine/walks/views/wording.ts';
import type { ChartProps } from '../../../renderer/chart/chart.tsx';
import type { TabProps } from './use-figure.ts';
import { onAxis } from '../../../engine/walks/per-axis.ts';

interface WallDrag {
  readonly plots: readonly Plot[] | undefined;
  chartProps(panel: number): Pick<ChartProps, 'onRuleMove'>;
}

const sideOf = (layer: Layer) =>
  sides.find((side) => layer.kind === 'rule' && layer.name === wallFields[side].label);

/** Lets the walls in panels of paths be dragged. A wall follows the pointer at once, and the walks when they have run. */
export function useWallDrag(
  { run: { spec }, walls, setSpec }: TabProps,
  panels: readonly Panel[] | undefined,
  drawn: readonly Plot[] | undefined = panels,
): WallDrag {
  // A panel's key ends with the name of its axis.
  const axes = useMemo(() => panels?.map(({ key }) => axisIndex(spec, key.slice(-1))) ?? [], [panels, spec]);
  const plots = useMemo(
    () =>
      walls === undefined
        ? drawn
        : drawn?.map((plot, panel) => ({
            ...plot,
            layers: plot.layers.map((layer) => {
              const side = sideOf(layer);
              const at = side && onAxis(valueAt(walls, side), axes[panel]);
              return typeof at === 'number' ? { ...layer, at } : layer;
            }),
          })),
    [drawn, walls, axes],
  );
  return {
    plots,
    chartProps: (panel) => ({
      onRuleMove(at, rule) {
        const side = sideOf(rule);
        const gap = (side === 'lower' ? -1 : 1) * (at - onAxis(spec.initial, axes[panel]));
        // A wall stops short of the start, which only one that reflects may touch.
        if (!side || gap < 0 || (gap === 0 && spec.walls?.kind === 'absorb')) return;
        const path = Array.isArray(valueAt(walls, side)) ? `walls.${side}.${axes[panel]}` : `walls.${side}`;
        setSpec((old) => withValueAt(old, path, at));
      },
    }),
  };
}

import { useState, type ReactElement } from 'react';
import type { Pixel } from '../../../engine/figures/readout.ts';
import { clamp } from '../../../engine/numbers/clamp.ts';
import { integer, optional } from '../../../engine/spec/fields.ts';
import { columnsOf, pathStatistic, type Statistic } from '../../../engine/walks/columns.ts';
import { isOfPath } from '../../../engine/walks/path-statistics.ts';
import { walkLength } from '../../../engine/walks/result.ts';
import { defaultOpacity } from '../../../engine/walks/views/opacity.ts';
import { statisticLabels } from '../../../engine/walks/views/wording.ts';
import { ValueInput } from '../../../renderer/form/value-input.tsx';
import { Button } from '../../../renderer/kit/button.tsx';
import { Labelled, Slider } from '../../../renderer/kit/controls.tsx';
import { Picture } from './picture.tsx';
import { Player } from './player.tsx';
import { useFigure, type TabProps } from './use-figure.ts';
import { useIsMoving } from './use-is-moving.ts';
import { useSingledOut } from './use-singled-out.ts';
import { useWallDrag } from './use-wall-drag.ts';
import { useZoom } from './use-zoom.ts';
import { AxisPicker, LogSwitch, PictureBar } from './view-controls.tsx';

const degreesPerPixel = 0.4;
const columnNames: Readonly<Record<Statistic, string>> = {
  step: 'Step',
  cum_sum: 'Sum',
  cum_prod: 'Product',
  path_min: 'Min',
  path_max: 'Max',
  cum_mean: 'Mean step',
  drawdown: 'Drawdown',
  quadratic_variation: 'Variation',
  cum_min: 'Min step',
  cum_max: 'Max step',
};
/** Easily taken for the path's, so they have a button only in a stored view that shows them. */
const stepExtremes: readonly Statistic[] = ['cum_min', 'cum_max'];

function ColumnPicker({ tab: { run, looks, setView } }: { readonly tab: TabProps }): ReactElement {
  const chosen = looks.columns.length > 0 ? looks.columns : [pathStatistic(run.spec)];
  const toggle = (column: Statistic): void => {
    const columns = chosen.includes(column)
      ? chosen.filter((other) => other !== column)
      : [...chosen, column];
    // The path alone is stored as no choice, so that it follows the model.
    setView({ columns: columns.join() === pathStatistic(run.spec) ? [] : columns });
  };
  const isInTable = (column: Statistic): boolean =>
    columnsOf(run.spec).some(({ statistic }) => statistic === column);
  const offered = (Object.keys(columnNames) as Statistic[]).filter(
    (column) =>
      chosen.includes(column) || isOfPath(column) || (isInTable(column) && !stepExtremes.includes(column)),
  );
  return (
    <div className="columns" role="group" aria-label="Columns">
      {offered.map((column) => (
        <Button
          key={column}
          tone="quiet"
          title={statisticLabels[column]}
          aria-pressed={chosen.includes(column)}
          onClick={() => toggle(column)}
        >
          {columnNames[column]}
        </Button>
      ))}
    </div>
  );
}

interface WalksTabProps {
  readonly tab: TabProps;
  readonly kind: 'paths' | 'trails';
  /** The walk that is singled out, counted from 0. */
  readonly held: number | undefined;
  onHold(walk: number | undefined): void;
}

/** The walks themselves: against the step, or as trails in the plane or in space. */
export function WalksTab({ tab, kind, held, onHold }: WalksTabProps): ReactElement {
  const { run, looks, setView } = tab;
  const { spec } = run;
  const { columns, axis, log, opacity, yaw, pitch } = looks;
  const own = kind === 'paths' ? { columns, axis, log } : { yaw, pitch };
  const [until, setUntil] = useState<number>();
  const zoom = useZoom(
    `${run.id} ${columns} ${axis} ${log}`,
    kind === 'paths' ? Math.max(1, columns.length) * spec.dimensions : 1,
  );
  const draft = useIsMoving(`${until} ${yaw} ${pitch}`);
  const shown = useFigure(tab, kind, { ...own, opacity, until, draft, viewports: zoom.viewports });
  const singled = useSingledOut(kind === 'paths' ? 'onePath' : 'oneTrail', shown, held, onHold);
  const drag = useWallDrag(tab, shown.figure?.panels, singled.plots);

  const orbit = ({ x, y }: Pixel): void =>
    setView({ yaw: (yaw + x * degreesPerPixel) % 360, pitch: clamp(pitch + y * degreesPerPixel, -89, 89) });
  const onDrag = kind === 'trails' && spec.dimensions === 3 ? orbit : undefined;
  const first = spec.firstWalk + 1;
  const walkField = optional(
    integer({ label: 'Walk', help: '', min: first, max: spec.firstWalk + spec.walks }),
  );
  const hold = (number: unknown): void =>
    onHold(typeof number === 'number' ? clamp(Math.round(number) - first, 0, spec.walks - 1) : undefined);

  return (
    <>
      <PictureBar tab={tab}>
        {kind === 'paths' ? (
          <>
            <ColumnPicker tab={tab} />
            <AxisPicker tab={tab} offersAll />
            <LogSwitch tab={tab} />
          </>
        ) : (
          <span className="muted tool hint">
            Drag to {onDrag ? 'orbit' : 'pan'}, scroll or pinch to zoom, click a walk to hold it.
          </span>
        )}
      </PictureBar>
      <Picture
        shown={shown}
        screen={tab.screen}
        plots={drag.plots}
        chartProps={(panel) => ({
          ...zoom.chartProps(panel),
          ...singled.chartProps(panel),
          ...drag.chartProps(panel),
          onDrag,
        })}
      />
      <div className="toolbar under-picture">
        <Player length={walkLength(spec)} step={until} onStep={setUntil} />
        <Labelled label="Opacity">
          <Slider
            min={0.02}
            max={1}
            step={0.02}
            value={opacity ?? defaultOpacity(spec.walks, kind === 'trails' ? spec.steps : 0)}
            onChange={(next) => setView({ opacity: next })}
          />
        </Labelled>
        <Labelled label="Single out">
          <ValueInput
            field={walkField}
            placeholder="Walk"
            value={held === undefined ? undefined : first + held}
            onChange={hold}
          />
        </Labelled>
      </div>
    </>
  );
}

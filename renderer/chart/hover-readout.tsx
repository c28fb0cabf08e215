import type { ReactNode } from 'react';
import { strokeOf } from '../../engine/figures/draw-layers.ts';
import type { Layout } from '../../engine/figures/layout.ts';
import type { Theme } from '../../engine/figures/palette.ts';
import { readingsAt, type Pixel } from '../../engine/figures/readout.ts';

interface Props {
  readonly layout: Layout;
  readonly pointer: Pixel;
  readonly theme: Theme;
}

/** Elements over the canvas, so that moving the pointer never redraws the chart. */
export function HoverReadout({ layout, pointer, theme }: Props): ReactNode {
  const { plot, area } = layout;
  const readings = readingsAt(layout, pointer).filter(
    ({ at }) => at.x >= area.left - 1 && at.x <= area.left + area.width + 1,
  );
  if (readings.length === 0) return null;
  const [{ at, heading }] = readings;
  const place = {
    ...(pointer.x > layout.width / 2 ? { right: layout.width - pointer.x + 14 } : { left: pointer.x + 14 }),
    ...(pointer.y > layout.height / 2 ? { bottom: layout.height - pointer.y + 10 } : { top: pointer.y + 10 }),
  };
  return (
    <>
      {!plot.equalAspect && (
        <div className="chart-cursor" style={{ left: at.x, top: area.top, height: area.height }} />
      )}
      {readings.map(({ layer, at: { x, y } }, index) =>
        y >= area.top && y <= area.top + area.height ? (
          <div
            key={index}
            className="chart-dot"
            style={{ left: x, top: y, background: strokeOf(layer, theme).color }}
          />
        ) : null,
      )}
      <div className="chart-readout" style={place}>
        <div className="chart-readout-heading">
          {plot.x.scale === 'time' ? heading : `${plot.x.label ?? ''} ${heading}`}
        </div>
        {readings.map(({ layer, value }, index) => (
          <div key={index} className="chart-readout-row">
            <i style={{ background: strokeOf(layer, theme).color }} />
            <span>{layer.label ?? plot.y.label}</span>
            <b>{value}</b>
          </div>
        ))}
      </div>
    </>
  );
}

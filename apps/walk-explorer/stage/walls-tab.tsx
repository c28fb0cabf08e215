import type { ReactElement } from 'react';
import { Stats } from '../../../renderer/kit/stats.tsx';
import { Picture } from './picture.tsx';
import { useFigure, type TabProps } from './use-figure.ts';
import { useWallDrag } from './use-wall-drag.ts';
import { AxisPicker, PictureBar } from './view-controls.tsx';

/** What absorbing walls have taken. */
export function WallsTab({ tab }: { readonly tab: TabProps }): ReactElement {
  const shown = useFigure(tab, 'walls', { axis: tab.looks.axis });
  const drag = useWallDrag(tab, shown.figure?.panels);
  return (
    <>
      <div className="headline">
        <Stats items={shown.figure?.facts ?? []} />
        <PictureBar tab={tab}>
          <AxisPicker tab={tab} />
        </PictureBar>
      </div>
      <Picture shown={shown} screen={tab.screen} plots={drag.plots} chartProps={drag.chartProps} />
    </>
  );
}

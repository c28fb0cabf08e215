import { useMemo, type ReactElement } from 'react';
import type { GrowthPreview } from '../../../engine/grid/reporter.ts';
import { colorsOf } from '../../../engine/grid/views/look.ts';
import { useTheme } from '../../../renderer/chart/use-display.ts';
import { NoRun } from '../no-run.tsx';
import { lookOf, useView, type GridStudio } from '../studio.ts';
import { GrowthToolbar } from './growth-toolbar.tsx';
import { LivePreview } from './live-preview.tsx';
import { Player } from './player.tsx';

export function GrowthView({ studio }: { readonly studio: GridStudio }): ReactElement {
  const { palette, colorBy } = lookOf(studio.view);
  const theme = useTheme();
  const { data: overview, run } = useView(studio.run.finished, 'overview', { colorBy });
  const shownColorBy = overview?.whole.colorBy ?? colorBy;
  const colors = useMemo(
    () => colorsOf({ palette, colorBy: shownColorBy }, theme),
    [palette, shownColorBy, theme],
  );
  const partial =
    studio.run.state === 'running' ? (studio.run.partial as GrowthPreview | undefined) : undefined;
  const preview = partial && <LivePreview preview={partial} colors={colors} />;
  return (
    <>
      <GrowthToolbar studio={studio} />
      {overview && run ? (
        <Player {...{ studio, run, overview, colors }}>{preview}</Player>
      ) : (
        <div className="fill">{preview ?? (!studio.run.finished && <NoRun run={studio.run} />)}</div>
      )}
    </>
  );
}

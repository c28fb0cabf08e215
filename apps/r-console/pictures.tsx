import { useCallback, useMemo, type ReactElement } from 'react';
import type { Plot } from '../../engine/figures/plot.ts';
import type { SeriesChart } from '../../main/host/calls/r.ts';
import { Chart } from '../../renderer/chart/chart.tsx';
import { Placeholder } from '../../renderer/kit/notice.tsx';

const maxLabelled = 8;

function PlotImage({ png, label }: { readonly png: Blob; readonly label: string }): ReactElement {
  const show = useCallback(
    (image: HTMLImageElement) => {
      const url = (image.src = URL.createObjectURL(png));
      return () => URL.revokeObjectURL(url);
    },
    [png],
  );
  return <img ref={show} alt={label} />;
}

function SeriesPlot({ chart }: { readonly chart: SeriesChart }): ReactElement {
  const plot = useMemo((): Plot => {
    const { title, scale, x, series } = chart;
    const isLabelled = series.length <= maxLabelled;
    return {
      title,
      description: `A line chart from R: ${title}`,
      x: { scale },
      y: {},
      layers: series.map(({ label, y }, ink) => ({
        kind: 'line',
        x: x.subarray(0, y.length),
        y,
        ink,
        label: isLabelled ? label : undefined,
      })),
    };
  }, [chart]);
  return (
    <div>
      <Chart plot={plot} zoom="x" />
    </div>
  );
}

interface PicturesProps {
  readonly plots: readonly Blob[];
  readonly charts: readonly SeriesChart[];
}

export function Pictures({ plots, charts }: PicturesProps): ReactElement {
  if (plots.length + charts.length === 0) {
    return (
      <Placeholder title="Nothing drawn yet">
        <p>
          <code>plot()</code> draws here, and <code>chart()</code> sends a series back as a chart that you can
          zoom.
        </p>
      </Placeholder>
    );
  }
  return (
    <div className="r-pictures fill" role="region" aria-label="Plots and charts" tabIndex={0}>
      {plots.map((png, index) => (
        <PlotImage key={index} png={png} label={`Plot ${index + 1} of ${plots.length} from R`} />
      ))}
      {charts.map((chart, index) => (
        <SeriesPlot key={index} chart={chart} />
      ))}
    </div>
  );
}

import { neutralSeries } from '../../figures/palette.ts';
import { plotSvg } from '../../figures/plot-svg.ts';
import { pathData } from '../../figures/svg-painter.ts';
import type { Presentation } from '../../job/simulation.ts';
import { chartFields } from '../../series/figures/chart-options.ts';
import type { ScenarioResult } from '../simulation.ts';
import { drawdownPlot, endPricePlot, fanPlot } from './plots.ts';
import { viewField } from './view-field.ts';

const plots = { fan: fanPlot, 'end-price': endPricePlot, drawdown: drawdownPlot };

function thumbnail({ spec: { startPrice, steps }, ensemble }: ScenarioResult): string {
  const [lowest, low, median, high, highest] = Object.values(ensemble.quantiles).map((values) =>
    Array.from({ length: 61 }, (_, at) => (at === 0 ? startPrice : values[Math.ceil((at * steps) / 60) - 1])),
  );
  const [bottom, top] = [Math.min(...lowest), Math.max(...highest)];
  const points = (values: number[]): number[][] =>
    values.map((value, at) => [8 * at, 255 - (240 * (value - bottom)) / (top - bottom) || 135]);
  const band = (below: number[], above: number[]): string =>
    `<path d="${pathData([...points(below), ...points(above).reverse()].flat())}Z" fill="${neutralSeries[0]}" opacity=".25"/>`;
  const line = `<path d="${pathData(points(median).flat())}" fill="none" stroke="${neutralSeries[0]}" stroke-width="3"/>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 480 270" width="480" height="270">${band(lowest, highest)}${band(low, high)}${line}</svg>`;
}

export const presentation = {
  views: {
    outlook: (result: ScenarioResult) => ({
      spec: result.spec,
      history: result.history,
      risk: result.risk,
      option: result.option,
      notes: result.notes,
      // The page sets the notes beside their figures, where a chart would cut them short.
      fan: fanPlot({ ...result, notes: [] }),
      endPrice: endPricePlot(result),
      drawdown: drawdownPlot(result),
    }),
  },
  pictureKeys: ['view', 'title'],
  svg(result, options) {
    const plot = plots[viewField.parse(options.view ?? viewField.default, 'view')](result);
    const own = options.title === undefined ? '' : chartFields.title.parse(options.title, 'title');
    const title = [own, 'Simulations, not forecasts'].filter(Boolean).join('. ');
    return plotSvg({ ...plot, title }, options);
  },
  thumbnail,
} satisfies Presentation<ScenarioResult>;

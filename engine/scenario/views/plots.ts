import type { Layer, Plot } from '../../figures/plot.ts';
import { formatCount, formatNumber, formatPercent } from '../../numbers/format.ts';
import { logPath } from '../../series/returns.ts';
import { pathMaker } from '../paths.ts';
import type { ScenarioResult } from '../simulation.ts';

const shownPaths = 5;
const maxPoints = 1000;

/** The history, then the bands that hold half and 95% of the paths, with a few of the paths themselves. */
export function fanPlot(result: ScenarioResult): Plot {
  const { spec, lead, ensemble, notes } = result;
  const { startPrice, steps, paths, touchLevel: level } = spec;
  const points = Math.min(steps, maxPoints);
  const shownSteps = Array.from({ length: points + 1 }, (_, at) => Math.round((at * steps) / points));
  const fromStart = (values: Float64Array): number[] =>
    shownSteps.map((step) => (step === 0 ? startPrice : values[step - 1]));
  // Evenly spaced in time, since real dates would put a step in the fan at every weekend.
  const [from, to] = lead ? [lead.time[lead.time.length - 1], lead.stepTimes[steps - 1]] : [0, spec.years];
  const x = shownSteps.map((step) => from + ((to - from) * step) / steps);
  const [lowest, low, median, high, highest] = Object.values(ensemble.quantiles).map(fromStart);

  const maker = pathMaker(result);
  const examples = Array.from({ length: Math.min(shownPaths, paths) }, (_, index): Layer => {
    const path = logPath(maker.returnsOf(index));
    return {
      kind: 'line',
      x,
      y: shownSteps.map((step) => startPrice * Math.exp(path[step])),
      ink: 0,
      opacity: 0.35,
      width: 0.75,
    };
  });
  const layers: Layer[] = [
    { kind: 'band', x, low: lowest, high: highest, ink: 0, opacity: 0.14, label: '95% of paths' },
    { kind: 'band', x, low, high, ink: 0, opacity: 0.26, label: '50% of paths' },
    ...examples,
    { kind: 'line', x, y: median, ink: 0, width: 2, label: 'Median' },
  ];
  if (lead)
    layers.push({ kind: 'line', x: lead.time, y: lead.close, ink: 'text', width: 1.25, label: 'History' });
  if (level !== undefined)
    layers.push({ kind: 'rule', axis: 'y', at: level, ink: 1, dashed: true, label: 'Level' });
  const end = (values: number[]): string => formatNumber(values[points]);
  return {
    description: `Fan chart of ${formatCount(paths, 'simulated path')} from ${formatNumber(startPrice)}. The median ends at ${end(median)}, and 95% of paths end between ${end(lowest)} and ${end(highest)}.`,
    x: lead ? { scale: 'time' } : { label: 'Years' },
    y: { label: 'Price', scale: highest[points] > 30 * lowest[points] ? 'log' : 'linear' },
    layers,
    // The fan does not show the option.
    notes: notes.filter((note) => note !== result.option?.note),
  };
}

const shareAxis = { label: 'Paths', format: 'percent' } as const;

export function endPricePlot({ spec, distributions, risk }: ScenarioResult): Plot {
  const { edges, shares } = distributions.endPrice;
  const atRisk = risk.valueAtRisk['0.95'].value;
  return {
    description: `Distribution of the end price. ${formatPercent(risk.probabilityOfLoss.value)} of paths end below the start.`,
    x: { label: 'End price' },
    y: shareAxis,
    layers: [
      { kind: 'bars', edges, y: shares, ink: 0, opacity: 0.75 },
      { kind: 'rule', axis: 'x', at: spec.startPrice, ink: 'text', dashed: true, label: 'Start' },
      { kind: 'rule', axis: 'x', at: spec.startPrice * (1 - atRisk), ink: 'down', label: 'Worst 5%' },
    ],
  };
}

export function drawdownPlot({ distributions, risk }: ScenarioResult): Plot {
  const { edges, shares } = distributions.drawdown;
  const [median, worst] = [risk.drawdown['0.5'].value, risk.drawdown['0.95'].value];
  return {
    description: `Distribution of each path's largest drawdown. Its median is ${formatPercent(median)}, and 5% of paths fall more than ${formatPercent(worst)}.`,
    x: { label: 'Largest drawdown', format: 'percent' },
    y: shareAxis,
    layers: [
      { kind: 'bars', edges, y: shares, ink: 0, opacity: 0.75 },
      { kind: 'rule', axis: 'x', at: median, ink: 'text', dashed: true, label: 'Median' },
      { kind: 'rule', axis: 'x', at: worst, ink: 'down', label: 'Worst 5%' },
    ],
  };
}

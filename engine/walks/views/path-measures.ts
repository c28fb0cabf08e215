import type { Layer } from '../../figures/plot.ts';
import type { TaskContext } from '../../job/plan.ts';
import { clamp } from '../../numbers/clamp.ts';
import { formatCount, formatNumber, formatPercent, roundSignificant } from '../../numbers/format.ts';
import { normalCdf } from '../../stats/distributions.ts';
import { histogram } from '../../stats/histogram.ts';
import { quantile } from '../../stats/quantile.ts';
import { commonUnit } from '../exact/grid.ts';
import { stepLawOf } from '../exact/moves.ts';
import { binomialLaw } from '../laws.ts';
import { onAxis } from '../per-axis.ts';
import type { Walks } from '../result.ts';
import type { WalkSpec } from '../spec.ts';
import { slackAt } from '../walls/walls.ts';
import { blockReader, pathTracks } from './blocks.ts';
import { theoryLook, type Figure } from './figure.ts';
import { freeStep, overshoot } from './passage-times.ts';
import type { Query } from './query.ts';
import { axisIndex, runLabel } from './wording.ts';

const maxExactSteps = 200_000;

/** The size of a step, where a fair coin decides between up and down and nothing else acts. */
function coinStep(spec: WalkSpec): number | undefined {
  const isFree = spec.dimensions === 1 && !spec.walls && !spec.resample && !spec.compat;
  const { values = [], chances = [] } = (isFree && spec.steps <= maxExactSteps && stepLawOf(spec)) || {};
  return values.length === 2 && values[0] === -values[1] && Math.abs(chances[0] - 0.5) < 1e-14
    ? values[1]
    : undefined;
}

/** The sd of a step, where steps are independent with mean 0, so that Brownian motion is their limit. */
function fairSd(spec: WalkSpec, axis: number): number | undefined {
  const step = freeStep(spec, axis);
  return step && Math.abs(step.drift) < 1e-9 ? step.sd : undefined;
}

const binsOf = (edges: ArrayLike<number>, value: (from: number, to: number) => number): number[] =>
  Array.from({ length: edges.length - 1 }, (_, bin) => value(edges[bin], edges[bin + 1]));

function theoryLayer(edges: ArrayLike<number>, y: number[], law: string, isExact: boolean): Layer {
  const x = binsOf(edges, (from, to) => (from + to) / 2);
  return isExact
    ? { kind: 'points', x, y, ink: 'text', label: `${law}, exact` }
    : { kind: 'line', x, y, label: `${law}, Brownian limit`, ...theoryLook };
}

/** The chance that a fair coin's walk rises by at least a level: P(end ≥ level) + P(end > level). */
function coinReaches(steps: number, size: number): (rise: number) => number {
  const { density } = binomialLaw(steps, 0.5);
  const tails = new Float64Array(steps + 2);
  for (let heads = steps; heads >= 0; heads--) tails[heads] = tails[heads + 1] + density(heads);
  const endsAtLeast = (level: number): number => tails[Math.ceil((steps + level) / 2)] ?? 0;
  return (rise) => {
    const level = Math.max(0, Math.ceil(rise / size - 1e-9));
    return endsAtLeast(level) + endsAtLeast(level + 1);
  };
}

/** The highest point of each walk, against what the reflection principle makes of the end points. */
export function maxima(walks: Walks, query: Query, context: TaskContext): Figure {
  const { spec, length, kept } = walks;
  const axis = axisIndex(spec, query.axis);
  const start = onAxis(spec.initial, axis);
  const read = blockReader(walks, [pathTracks(walks)[axis]], context);
  const [rises, ends] = [new Float64Array(kept), new Float64Array(kept)];
  for (let walk = 0; walk < kept; walk++) {
    read(walk, 0, Infinity, ([values]) => {
      let peak = rises[walk];
      for (let index = 0; index < values.length; index++) peak = Math.max(peak, values[index] - start);
      [rises[walk], ends[walk]] = [peak, values[values.length - 1] - start];
    });
  }
  const finite = rises.filter(Number.isFinite);
  const values = stepLawOf(spec)?.values;
  const unit = values && commonUnit(values);
  const top = Math.min(quantile(finite, 1), 8 * quantile(finite, 0.75)) || 1;
  const rough = top / clamp(Math.round(2 * Math.cbrt(kept)), 8, 60);
  const width = unit ? unit * Math.max(1, Math.round(rough / unit)) : rough;
  const [first, bins] = [unit ? -unit / 2 : 0, Math.floor((top + (unit ?? 0) / 2) / width) + 1];
  const { edges, counts, leftOut } = histogram(finite, { bins, range: [first, first + bins * width] });
  const levels = edges.map((edge) => start + edge);

  const [size, sd] = [coinStep(spec), fairSd(spec, axis)];
  const brownian =
    sd && ((rise: number) => (rise <= 0 ? 1 : 2 * normalCdf(-(rise / sd + overshoot) / Math.sqrt(length))));
  const reaches = size ? coinReaches(length, size) : brownian || undefined;
  const label = runLabel(spec, kept);
  const layers: Layer[] = [{ kind: 'bars', edges: levels, y: counts.map((count) => count / kept), label }];
  if (reaches)
    layers.push(
      theoryLayer(
        levels,
        binsOf(edges, (from, to) => reaches(from) - reaches(to)),
        'Reflection principle',
        Boolean(size),
      ),
    );

  const typical = quantile(finite, 0.7) || width;
  const rise = unit ? unit * Math.max(1, Math.round(typical / unit)) : roundSignificant(typical, 2);
  const slack = slackAt(spec, axis, start + rise);
  const share = (of: Float64Array, from: number): number => of.filter((value) => value >= from).length / kept;
  const [beyond, onOrBeyond] = [share(ends, rise + slack), share(ends, rise - slack)];
  const level = formatNumber(start + rise);
  return {
    panels: [
      {
        key: 'maxima',
        description: `Histogram of each walk’s highest point: ${label}.`,
        x: { label: `Highest point in ${formatCount(length, 'step')}` },
        y: { label: 'Share of walks', format: 'percent', scale: query.log ? 'log' : 'linear' },
        layers,
        notes: [
          ...(leftOut > 0 ? [`Beyond the axis: ${formatCount(leftOut, 'walk')}.`] : []),
          ...(reaches
            ? []
            : [
                'The law of the maximum is drawn for free walks of independent steps with mean 0 and a finite variance.',
              ]),
        ],
      },
    ],
    facts: [
      {
        label: `Reached ${level}`,
        value: formatPercent(share(rises, rise - slack)),
        detail: reaches && `${size ? 'exact' : 'about'} ${formatPercent(reaches(rise))}`,
      },
      { label: 'Ended above it', value: formatPercent(beyond) },
      { label: 'Ended on it', value: formatPercent(onOrBeyond - beyond) },
      { label: '2 × above + on', value: formatPercent(beyond + onOrBeyond) },
    ],
  };
}

/** The chance that a walk spends from `from` up to `to` of its steps above the start, and whether that is exact. */
function arcsineLaw(
  spec: WalkSpec,
  axis: number,
  steps: number,
): [(from: number, to: number) => number, boolean] | undefined {
  if (coinStep(spec) && steps % 2 === 0) {
    // Chung and Feller (1949): the chance of 2k steps is that of being home at step 2k, times that at n − 2k.
    const home = new Float64Array(steps / 2 + 1).fill(1);
    for (let k = 1; k < home.length; k++) home[k] = (home[k - 1] * (2 * k - 1)) / (2 * k);
    const between = (from: number, to: number): number =>
      home.reduce(
        (sum, chance, k) => (2 * k >= from && 2 * k < to ? sum + chance * home[steps / 2 - k] : sum),
        0,
      );
    return [between, true];
  }
  const below = (count: number): number =>
    (2 / Math.PI) * Math.asin(Math.sqrt(clamp((count + 0.5) / (steps + 1), 0, 1)));
  return fairSd(spec, axis)
    ? [(from, to) => below(Math.ceil(to) - 0.5) - below(Math.ceil(from) - 0.5), false]
    : undefined;
}

/** The share of its time that each walk spends above its start. A step counts by its midpoint. */
export function timeAbove(walks: Walks, query: Query, context: TaskContext): Figure {
  const { spec, length, kept } = walks;
  const axis = axisIndex(spec, query.axis);
  const start = onAxis(spec.initial, axis);
  const read = blockReader(walks, [pathTracks(walks)[axis]], context);
  const times = new Float64Array(kept);
  for (let walk = 0; walk < kept; walk++) {
    let reach = 0;
    read(walk, 0, Infinity, ([values]) => {
      for (let index = 1; index < values.length; index++) {
        reach = Math.max(reach, Math.abs(values[index] - start));
        if (values[index - 1] - start + (values[index] - start) > 1e-10 * reach) times[walk]++;
      }
    });
  }
  // Bins of one even width, since a coin's walk is above for an even number of steps.
  const width = 2 * Math.ceil((length + 1) / 40);
  const bins = Math.ceil((length + 1) / width);
  const first = -0.5 - Math.floor((bins * width - length - 1) / 2);
  const { edges, counts } = histogram(times, { bins, range: [first, first + bins * width] });
  const shares = edges.map((edge) => clamp(edge / length, 0, 1));
  const [chance, isExact = false] = arcsineLaw(spec, axis, length) ?? [];
  const label = runLabel(spec, kept);
  const fact = (name: string, ranges: number[][]) => {
    const sum = (of: (from: number, to: number) => number): string =>
      formatPercent(ranges.reduce((total, [from, to]) => total + of(from * length, to * length), 0));
    const seen = sum((from, to) => times.filter((time) => time >= from && time < to).length / kept);
    return { label: name, value: seen, detail: chance && `${isExact ? 'exact' : 'about'} ${sum(chance)}` };
  };
  return {
    panels: [
      {
        key: 'time above',
        description: `Histogram of the share of time that each walk spends above its start: ${label}.`,
        x: { label: 'Share of the time above the start', format: 'percent' },
        y: { label: 'Share of walks', format: 'percent', scale: query.log ? 'log' : 'linear' },
        layers: [
          { kind: 'bars', edges: shares, y: counts.map((count) => count / kept), label },
          ...(chance ? [theoryLayer(shares, binsOf(edges, chance), 'Arcsine law', isExact)] : []),
        ],
        notes: chance
          ? []
          : [
              'The arcsine law is drawn for free walks of independent steps with mean 0 and a finite variance.',
            ],
      },
    ],
    facts: [
      fact('On one side 90% of the time', [
        [-1, 0.1],
        [0.9, 2],
      ]),
      fact('Above for 40% to 60%', [[0.4, 0.6]]),
    ],
  };
}

import type { Plot } from '../../figures/plot.ts';
import { priceModels } from '../../market/models/registry.ts';
import { normalCdf, normalQuantile } from '../../stats/distributions.ts';
import type { History } from '../../market/models/estimator.ts';
import { estimatesOf, estimators, type Fit } from '../fit/fit-models.ts';

/** Every point of each tail, and fewer where they crowd together. */
function shownRanks(count: number): number[] {
  const ranks = new Set<number>();
  for (let rank = 0; rank < Math.min(count, 40); rank++) ranks.add(rank).add(count - 1 - rank);
  for (let z = -5; z <= 5; z += 0.025) ranks.add(Math.min(count - 1, Math.floor(normalCdf(z) * count)));
  return [...ranks].sort((a, b) => a - b);
}

/** Each return as a normal score under the model, against the scores that the model expects. */
export function qqPlot(history: History, fit: Fit): Plot {
  const { residuals, normalised } = estimators[fit.model];
  const { label } = priceModels[fit.model];
  const values = estimatesOf(fit);
  const sorted = residuals(history, values).sort();
  const ranks = shownRanks(sorted.length);
  const x = ranks.map((rank) => normalQuantile((rank + 0.5) / sorted.length));
  const y = ranks.map((rank) => normalised?.(sorted[rank], values) ?? sorted[rank]);
  const ends = [x[0], x[x.length - 1]];
  return {
    title: `Q-Q plot: ${label}`,
    description: `Q-Q plot of the returns under ${label}. The closer the points lie to the line, the better the model fits. The scores run from ${y[0].toFixed(1)} to ${y[y.length - 1].toFixed(1)}, where it expects ±${ends[1].toFixed(1)}.`,
    x: { label: 'Expected score' },
    y: { label: 'Observed score' },
    layers: [
      { kind: 'line', x: ends, y: ends, ink: 'muted', dashed: true, label: 'Perfect fit' },
      {
        kind: 'points',
        x,
        y,
        ink: 0,
        radius: 2.5,
        opacity: 0.8,
        label: 'Returns',
      },
    ],
  };
}

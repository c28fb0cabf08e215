import { expect, it } from 'vitest';
import { packBars } from '../../../engine/prices/packed-bars.ts';
import { runHere } from '../../../engine/job/plan.ts';
import { simulation } from '../../../engine/scenario/simulation.ts';
import { sp500 } from '../prices/support.ts';

const data = packBars(sp500());

// These guard only stability: a saved session must give the same numbers in every release.
it.each(['gbm', 'merton', 'heston', 'garch', 'regime', 'mean-reverting', 'bootstrap'])(
  '%s keeps its numbers',
  (model) => {
    const spec = simulation.parse({ seed: 1, model, file: 'sp500.csv', steps: 20, paths: 200 });
    const { ensemble, risk } = runHere(simulation.run(spec, data));
    expect([ensemble.mean[19], risk.valueAtRisk['0.95'].value]).toMatchSnapshot();
  },
);

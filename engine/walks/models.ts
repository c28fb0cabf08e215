import { choice } from '../spec/fields.ts';
import type { Model } from './model.ts';
import { beta } from './models/beta.ts';
import { binomial } from './models/binomial.ts';
import { bridge } from './models/bridge.ts';
import { brownian } from './models/brownian.ts';
import { cauchy } from './models/cauchy.ts';
import { chiSquared } from './models/chi-squared.ts';
import { cir } from './models/cir.ts';
import { ctmc } from './models/ctmc.ts';
import { custom } from './models/custom.ts';
import { discrete } from './models/discrete.ts';
import { displacement } from './models/displacement.ts';
import { excursion } from './models/excursion.ts';
import { exponential } from './models/exponential.ts';
import { f } from './models/f.ts';
import { fractional } from './models/fractional.ts';
import { gamma } from './models/gamma.ts';
import { gbm } from './models/gbm.ts';
import { geometric } from './models/geometric.ts';
import { hawkes } from './models/hawkes.ts';
import { hypergeometric } from './models/hypergeometric.ts';
import { lattice } from './models/lattice.ts';
import { levyStable } from './models/levy-stable.ts';
import { logistic } from './models/logistic.ts';
import { lognormal } from './models/lognormal.ts';
import { markovChain } from './models/markov-chain.ts';
import { meander } from './models/meander.ts';
import { multinomial } from './models/multinomial.ts';
import { negativeBinomial } from './models/negative-binomial.ts';
import { normal } from './models/normal.ts';
import { normalDrift } from './models/normal-drift.ts';
import { ornsteinUhlenbeck } from './models/ornstein-uhlenbeck.ts';
import { pareto } from './models/pareto.ts';
import { poisson } from './models/poisson.ts';
import { poissonProcess } from './models/poisson-process.ts';
import { rw30 } from './models/rw30.ts';
import { scaled } from './models/scaled.ts';
import { selfAvoiding } from './models/self-avoiding.ts';
import { sde } from './models/sde.ts';
import { signedRank } from './models/signed-rank.ts';
import { smirnov } from './models/smirnov.ts';
import { t } from './models/t.ts';
import { uniform } from './models/uniform.ts';
import { weibull } from './models/weibull.ts';
import { wilcoxon } from './models/wilcoxon.ts';

/** In the order of the picker and the manual. */
export const declared = [
  normal,
  normalDrift,
  brownian,
  gbm,
  bridge,
  meander,
  excursion,
  ornsteinUhlenbeck,
  cir,
  fractional,
  rw30,
  discrete,
  scaled,
  lattice,
  selfAvoiding,
  displacement,
  markovChain,
  ctmc,
  poissonProcess,
  hawkes,
  cauchy,
  levyStable,
  t,
  pareto,
  f,
  uniform,
  exponential,
  gamma,
  beta,
  chiSquared,
  logistic,
  lognormal,
  weibull,
  binomial,
  poisson,
  geometric,
  negativeBinomial,
  hypergeometric,
  multinomial,
  wilcoxon,
  signedRank,
  smirnov,
  custom,
  sde,
] as const;

export type WalkModel = (typeof declared)[number];

export const models: readonly Model[] = declared;

export const modelField = choice(
  models.map(({ id }) => id),
  { label: 'Model', help: 'How each step is drawn.', default: 'normal' },
);

export function modelOf(id: unknown): Model {
  const known = modelField.parse(id ?? modelField.default, 'model');
  return models.find((model) => model.id === known) as Model;
}

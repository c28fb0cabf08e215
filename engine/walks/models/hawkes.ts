import { withCommas } from '../../numbers/format.ts';
import { exp, log1p } from '../../random/portable-math.ts';
import type { Stream } from '../../random/stream.ts';
import { InputError } from '../../spec/input-error.ts';
import { hawkesMean, hawkesVariance, meanDescendants } from '../hawkes-moments.ts';
import { normalLaw, poissonLaw, shifted } from '../laws.ts';
import { axisModel } from '../model.ts';
import { positive, spread, timeStep } from '../params.ts';

const maxEvents = 1_000_000_000;
/** Up to this many events a step, a run takes about as long as its steps suggest. */
const fewEvents = 100;

/** Each wait is drawn exactly, as the sooner of a background event and an excited one (Dassios and Zhao 2013). */
export const hawkes = axisModel({
  id: 'hawkes',
  label: 'Hawkes process',
  story: 'A counter of events that each make more events likely for a while, so they come in bursts.',
  family: 'Lattice and chains',
  params: {
    mu: spread('Base rate', 'The average events per unit of time, with no excitement.', 1),
    alpha: spread(
      'Excitement',
      'What each event adds to the rate. Above the decay, the count explodes.',
      0.5,
    ),
    beta: positive('Decay', 'The rate at which the excitement fades.', 1),
    deltaTime: timeStep(0.1),
  },
  check({ params, steps, dimensions }, _axes, walks = 1) {
    const time = steps * params.deltaTime;
    const mean = hawkesMean(params, time);
    const events = mean > fewEvents * steps ? mean * walks * dimensions : mean;
    // With a tiny mu the mean is small, yet the rare walk with a first event would never end.
    if (Math.max(events, params.mu && meanDescendants(params, time)) <= maxEvents) return;
    const [name, cause] =
      params.alpha > params.beta
        ? ['alpha', `params.alpha (${params.alpha}) is above beta (${params.beta}), so the count explodes`]
        : ['mu', `params.mu (${params.mu}) is too high for this much time`];
    throw new InputError(
      `${cause}: the run could have over ${withCommas(maxEvents)} events, the limit. Lower ${name}, walks, steps or deltaTime.`,
      `params.${name}`,
    );
  },
  note: ({ params: { alpha, beta } }) =>
    alpha >= beta
      ? 'The excitement (alpha) is at or above the decay (beta), so the rate of events grows without limit.'
      : undefined,
  nanoseconds: ({ params, steps }) => 20 + (150 * hawkesMean(params, steps * params.deltaTime)) / steps,
  theory({ params, initial, steps }) {
    const count = (step: number): number => hawkesMean(params, step * params.deltaTime);
    const variance = (step: number): number => hawkesVariance(params, step * params.deltaTime);
    const limit = normalLaw(count(steps), variance(steps), { exact: false, whole: true });
    const law =
      params.alpha === 0 ? poissonLaw(count(steps)) : params.alpha < params.beta ? limit : undefined;
    return { mean: (step) => initial + count(step), variance, endPoint: shifted(law, initial) };
  },
  fill({ params: { mu, alpha, beta, deltaTime } }) {
    // The time to the next event, and the intensity above mu just before it.
    let [wait, excess] = [0, 0];
    const drawNext = (stream: Stream): void => {
      const background = mu > 0 ? stream.exponential() / mu : Infinity;
      const spent = (beta * stream.exponential()) / excess;
      wait = spent < 1 ? Math.min(background, -log1p(-spent) / beta) : background;
      excess *= exp(-beta * wait);
    };
    return (stream, out, done) => {
      if (!done) {
        excess = 0;
        drawNext(stream);
      }
      for (let step = 0; step < out.length; step++) {
        let left = deltaTime;
        let count = 0;
        for (; wait <= left; count++) {
          left -= wait;
          excess += alpha;
          drawNext(stream);
        }
        wait -= left;
        out[step] = count;
      }
    };
  },
});

import { expm1 } from '../../random/portable-math.ts';
import { poissonSampler } from '../../random/samplers/poisson.ts';
import { bridgeSurvival, type TouchMethod, type TouchQuery } from './touch.ts';

type Jumps = Readonly<Record<'lambda' | 'jumpMean' | 'jumpSd', number>>;

/** Past this many jumps in a path, each is under 1% of its spread, and together they pass for diffusion. */
const maxSingleJumps = 20_000;
const groupedSteps = 1000;

/** Goes from jump to jump with a Brownian bridge between them, which is exact: Metwally and Atiya (2002). */
export function mertonTouch(
  { lambda, jumpMean, jumpSd }: Jumps,
  { level, volatility, years }: TouchQuery,
): TouchMethod | undefined {
  if (lambda === 0) return undefined;
  const variance = volatility * volatility;
  const offset = variance / 2 + lambda * expm1(jumpMean + 0.5 * jumpSd * jumpSd);

  if (lambda * years > maxSingleJumps) {
    const dt = years / groupedSteps;
    const counter = poissonSampler(lambda * dt);
    const stepVariance = (variance + lambda * (jumpMean * jumpMean + jumpSd * jumpSd)) * dt;
    return {
      steps: 2 * groupedSteps,
      draw(stream, drift) {
        let [distance, survival] = [level, 1];
        for (let step = 0; step < groupedSteps && survival > 0; step++) {
          const jumps = counter.draw(stream);
          const sd = Math.sqrt(variance * dt + jumps * jumpSd * jumpSd);
          const next = distance - (drift - offset) * dt - jumps * jumpMean - sd * stream.normal();
          survival *= bridgeSurvival(distance, next, stepVariance);
          distance = next;
        }
        return 1 - survival;
      },
    };
  }
  return {
    steps: 1 + 2 * lambda * years,
    draw(stream, drift) {
      let [distance, survival, left] = [level, 1, years];
      for (;;) {
        const dt = Math.min(left, stream.exponential() / lambda);
        const next = distance - (drift - offset) * dt - Math.sqrt(variance * dt) * stream.normal();
        survival *= bridgeSurvival(distance, next, variance * dt);
        left -= dt;
        if (left === 0 || survival === 0) return 1 - survival;
        distance = next - jumpMean - jumpSd * stream.normal();
        if (distance * level <= 0) return 1;
      }
    },
  };
}

import { exp, expm1, log } from '../../random/portable-math.ts';
import { normalPdf } from '../../stats/distributions.ts';
import { bridgeSurvival, fineSteps, type TouchMethod, type TouchQuery } from './touch.ts';

interface Reversion {
  readonly speed: number;
  readonly level: number;
  readonly levelType?: string;
}

// Times here are in units of 1 ÷ speed.
/** In steps this short, a plain Brownian bridge will do. */
const negligibleStep = 0.02;
const maxStep = 0.15;
/** Over a longer time, only the start is simulated, and touches after it come at a steady rate. */
const maxSimulated = 2000;
const settlingTime = 30;
const hazardPoints = 200;

/** The rate at which a settled process first gets `score` standard deviations out. It is within 1% from 3.5 on. */
function hazard(score: number): number {
  if (score < 2) return Infinity;
  const inverse = 1 / (score * score);
  return (score * normalPdf(score)) / (1 + inverse * (1 + 3 * inverse * (1 + 5 * inverse))) || 0;
}

/**
 * On the clock of its own variance, an Ornstein-Uhlenbeck process is a Brownian motion and the level is a curve.
 * Each short step bridges to that curve's chord, moved by the curve's mean distance from it.
 */
export function meanRevertingTouch(
  { speed, level: target, levelType }: Reversion,
  { level, volatility, years, steps: given }: TouchQuery,
): TouchMethod | undefined {
  if (given >= fineSteps && speed * years <= negligibleStep * given) return undefined;
  const simulated = speed * years > maxSimulated ? settlingTime / speed : years;
  const steps = Math.max(fineSteps, Math.ceil((speed * simulated) / maxStep));
  const dt = simulated / steps;
  const stationaryVariance = (volatility * volatility) / (2 * speed);
  const decay = exp(-speed * dt);
  const stepVariance = -stationaryVariance * expm1(-2 * speed * dt);
  const [sd, bridgeVariance] = [Math.sqrt(stepVariance), stepVariance / decay];
  const sag = (speed * dt * speed * dt) / 12;
  const side = Math.sign(level);
  // The level in terms of the gap that reverts to 0, before drift.
  const barrierAt = (time: number): number =>
    level - log(target) - (levelType === 'median' ? 0 : (stationaryVariance * expm1(-2 * speed * time)) / 2);
  const barriers = Float64Array.from({ length: steps + 1 }, (_, step) => barrierAt(step * dt));

  const laterSurvival = (drift: number): number => {
    const width = (years - simulated) / hazardPoints;
    const settled = barrierAt(years);
    let expected = 0;
    for (let point = 0.5; point < hazardPoints; point++)
      expected += hazard(
        (side * (settled - drift * (simulated + point * width))) / Math.sqrt(stationaryVariance),
      );
    return exp(-expected * speed * width);
  };
  return {
    steps,
    draw(stream, drift) {
      let [gap, distance, survival] = [-log(target), level, 1];
      for (let step = 1; step <= steps; step++) {
        gap = gap * decay + sd * stream.normal();
        const barrier = barriers[step] - drift * step * dt;
        const next = barrier - gap;
        if (side * next <= 0) return 1;
        const moved = sag * barrier;
        if (side * (distance + moved) <= 0) return 1;
        survival *= bridgeSurvival(distance + moved, next + moved, bridgeVariance);
        distance = next;
      }
      return 1 - survival * (simulated < years ? laterSurvival(drift) : 1);
    },
  };
}

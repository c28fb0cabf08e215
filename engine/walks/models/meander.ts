import { atan, exp } from '../../random/portable-math.ts';
import { besselBridge } from '../bessel-bridge.ts';
import { shifted, type Law } from '../laws.ts';
import { axisModel } from '../model.ts';
import { timeStep } from '../params.ts';

const rayleigh: Law = { label: 'Rayleigh', exact: true, density: (x) => (x > 0 ? x * exp((-x * x) / 2) : 0) };

/** The mean after the share `t` of a total time of 1. */
const unitMean = (t: number): number =>
  Math.sqrt(2 / Math.PI) * (Math.sqrt(t * (1 - t)) + atan(Math.sqrt(t / (1 - t))));

/** A Bessel bridge to an end that is drawn from the Rayleigh law. */
export const meander = axisModel({
  id: 'meander',
  label: 'Brownian meander',
  story: 'Brownian motion that stays above its start for the whole walk, and may end anywhere above it.',
  family: 'Brownian',
  params: { deltaTime: timeStep(1) },
  allowsWalls: 'none',
  nanoseconds: () => 90,
  theory({ params: { deltaTime }, initial, steps }) {
    const scale = Math.sqrt(steps) * Math.sqrt(deltaTime);
    return {
      mean: (step) => initial + scale * unitMean(step / steps),
      variance(step) {
        const t = step / steps;
        return scale * scale * (t * (3 - t) - unitMean(t) * unitMean(t));
      },
      endPoint: shifted(rayleigh, initial, scale),
    };
  },
  fill: (setting) => besselBridge(setting, (stream) => Math.sqrt(2 * stream.exponential())),
});

import { besselBridge } from '../bessel-bridge.ts';
import { axisModel } from '../model.ts';
import { timeStep } from '../params.ts';

/** A Bessel bridge back to its start. At each step it has Maxwell's law, scaled by the Brownian bridge's sd. */
export const excursion = axisModel({
  id: 'excursion',
  label: 'Brownian excursion',
  story: 'Brownian motion that stays above its start, and comes back to it at the last step.',
  family: 'Brownian',
  params: { deltaTime: timeStep(1) },
  allowsWalls: 'none',
  nanoseconds: () => 90,
  theory({ params: { deltaTime }, initial, steps }) {
    const bridgeVariance = (step: number): number => (deltaTime * step * (steps - step)) / steps;
    return {
      mean: (step) => initial + Math.sqrt((8 / Math.PI) * bridgeVariance(step)),
      variance: (step) => (3 - 8 / Math.PI) * bridgeVariance(step),
    };
  },
  fill: (setting) => besselBridge(setting, () => 0),
});

import { atan, cos, exp, log, sin, tan } from '../portable-math.ts';
import { normalSampler } from './normal.ts';
import { samplerOf, type Sampler } from './sampler.ts';

const halfPi = Math.PI / 2;

function unitAlphaSampler(beta: number, scale: number, location: number): Sampler {
  const centre = location + (beta * scale * log(scale)) / halfPi;
  return samplerOf((stream) => {
    const angle = Math.PI * (stream.uniform() - 0.5);
    const tilt = halfPi + beta * angle;
    const skew = beta * log((halfPi * stream.exponential() * cos(angle)) / tilt);
    return centre + (scale * (tilt * tan(angle) - skew)) / halfPi;
  });
}

/**
 * The α-stable law in Nolan's S1 parameterisation, SciPy's default, by Chambers, Mallows and Stuck (1976) as
 * Weron (1996) states it. With α = 2 it is normal, of variance 2 × scale².
 */
export function levyStableSampler(alpha: number, beta: number, scale: number, location: number): Sampler {
  if (alpha === 2 || scale === 0) return normalSampler(location, Math.SQRT2 * scale);
  if (alpha === 1) return unitAlphaSampler(beta, scale, location);
  const zeta = beta * tan(halfPi * alpha);
  const shift = atan(zeta);
  const stretch = Math.sqrt(1 + zeta * zeta);
  return samplerOf((stream) => {
    const angle = Math.PI * (stream.uniform() - 0.5);
    const phase = alpha * angle + shift;
    // Never negative in exact arithmetic; rounding could make it so at the very edge when |β| = 1.
    const base = Math.abs(cos(angle - phase)) / stream.exponential();
    return location + ((scale * sin(phase)) / base) * exp(log((stretch * base) / cos(angle)) / alpha);
  });
}

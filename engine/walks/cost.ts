import { ensembleCost } from '../ensemble/ensemble.ts';
import type { Cost } from '../job/simulation.ts';
import { withCommas } from '../numbers/format.ts';
import { workOf } from './exact/evolution.ts';
import { lawWalk } from './exact/law.ts';
import { modelOf } from './models.ts';
import { ensembleShape, keptWalks } from './path-producer.ts';
import { isSequential, settingsOf, type WalkSpec } from './spec.ts';

export const defaultNanoseconds = 20;
const wallNanoseconds = 10;
const nanosecondsPerWalk = 200;
/** Set high so that apps call the quantum service only when Run is pressed, never automatically. */
const quantumMilliseconds = 10_000;

const counted = (count: number, noun: string): string =>
  `${withCommas(count)} ${noun}${count === 1 ? '' : 's'}`;

/** A rough time for one step on all axes. */
export function stepNanoseconds(spec: WalkSpec): number {
  const model = modelOf(spec.model);
  const slowness = spec.compat ? 20 : spec.source === 'default' && spec.normalMethod === 'ziggurat' ? 1 : 5;
  return (
    slowness *
    settingsOf(spec).reduce(
      (sum, axis) =>
        sum + (model.nanoseconds?.(axis) ?? defaultNanoseconds) + (spec.walls ? wallNanoseconds : 0),
      0,
    )
  );
}

function lawCost(spec: WalkSpec): Pick<Cost, 'milliseconds' | 'bytes'> {
  const { rows, operations } = workOf(lawWalk(spec), spec.steps);
  return { milliseconds: (4 * operations + 30 * rows) / 1e6, bytes: 24 * rows };
}

export function walkCost(spec: WalkSpec, data?: Uint8Array): Cost {
  const { walks, steps, dimensions, firstWalk, source } = spec;
  const perStep = stepNanoseconds(spec);
  const kept = keptWalks(spec);
  const made = kept + (isSequential(spec) ? firstWalk : 0);
  const waiting = source === 'quantum' && !data ? quantumMilliseconds : 0;
  const summary =
    spec.output === 'ensemble'
      ? ensembleCost(
          ensembleShape(spec),
          (kept < walks ? perStep + nanosecondsPerWalk / steps : 2) * (spec.walls?.kind === 'absorb' ? 2 : 1),
        )
      : spec.output === 'law'
        ? lawCost(spec)
        : { milliseconds: 0, bytes: 0 };
  const bytesPerStep = 8 * kept + (spec.resample ? 8 : 0) + (modelOf(spec.model).bytesPerStep ?? 0);
  const canStream = spec.output === 'table' && !isSequential(spec);
  return {
    milliseconds: (made * (nanosecondsPerWalk + steps * perStep)) / 1e6 + summary.milliseconds + waiting,
    bytes: bytesPerStep * steps * dimensions + summary.bytes + (data?.length ?? 0),
    size: `${counted(walks, 'walk')} × ${counted(steps, 'step')}${dimensions > 1 ? ` in ${dimensions}-D` : ''}`,
    advice:
      spec.output === 'law'
        ? 'Lower steps, or set two walls.'
        : `Lower walks or steps${canStream ? ', or use output: ensemble' : ''}.`,
  };
}

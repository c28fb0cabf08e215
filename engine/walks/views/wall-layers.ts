import type { Interval, Layer, LayerOf } from '../../figures/plot.ts';
import { commonUnit } from '../exact/grid.ts';
import { stepLawOf } from '../exact/moves.ts';
import { modelOf } from '../models.ts';
import { onAxis } from '../per-axis.ts';
import type { WalkSpec } from '../spec.ts';
import { sidesOf, wallFields, wallsOn } from '../walls/walls.ts';

/** The levels that a walk on a lattice can stand on, to which a dragged wall keeps. */
function levelsOf(spec: WalkSpec, axis: number): LayerOf<'rule'>['snap'] {
  const values = modelOf(spec.model).transitions ? [1] : stepLawOf(spec)?.values;
  const spacing = values && commonUnit(values);
  return spacing ? { origin: onAxis(spec.initial, axis), spacing } : undefined;
}

/** The walls of one of the walk's axes, across the plot's axis `on`. Those that reflect are dashed. */
export function wallRules(spec: WalkSpec, axis: number, on: 'x' | 'y', draggable = false): Layer[] {
  return sidesOf(spec).map((side) => ({
    kind: 'rule',
    axis: on,
    at: wallsOn(spec, axis)[side],
    ink: 'text',
    width: 1.5,
    dashed: spec.walls?.kind === 'reflect',
    ...(draggable && { draggable, name: wallFields[side].label, snap: levelsOf(spec, axis) }),
  }));
}

/** A domain widened to show the walls with room to drag them, unless they are so far that the walks would be flat. */
export function holdingWalls(spec: WalkSpec, axis: number, [from, to]: Interval): Interval {
  const { lower, upper } = wallsOn(spec, axis);
  const reach = 3 * (to - from);
  const [hasLower, hasUpper] = [lower > from - reach, upper < to + reach];
  const room = 0.08 * ((hasUpper ? upper : to) - (hasLower ? lower : from));
  return [hasLower ? Math.min(from, lower - room) : from, hasUpper ? Math.max(to, upper + room) : to];
}

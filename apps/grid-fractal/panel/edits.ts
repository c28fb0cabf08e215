import { gridFields, maxSize, unusedFields, type Cell, type GridSpec } from '../../../engine/grid/fields.ts';
import { roomFor } from '../../../engine/grid/parse-spec.ts';
import { centreOf } from '../../../engine/grid/seed-cells.ts';
import { clamp } from '../../../engine/numbers/clamp.ts';
import { roundSignificant } from '../../../engine/numbers/format.ts';
import { valueOr } from '../../../engine/spec/normalize.ts';
import type { EditedSpec } from '../../../renderer/studio/studio.ts';

type Shape = Pick<GridSpec, 'mode' | 'growFrom' | 'walkers' | 'size'> & { readonly seedCells: Cell[] };

/** What the form can rely on, even while the spec is invalid. */
export function shapeOf(spec: EditedSpec): Shape {
  const mode = valueOr(gridFields.mode, spec.mode);
  const walkers = valueOr(gridFields.walkers, spec.walkers);
  return {
    mode,
    walkers,
    growFrom: valueOr(gridFields.growFrom, spec.growFrom, spec.seedCells ? 'cells' : 'point'),
    size: valueOr(gridFields.size, spec.size, mode === 'dla' ? roomFor(walkers) : undefined),
    seedCells: valueOr(gridFields.seedCells, spec.seedCells) ?? [],
  };
}

/** Drops the fields that the form no longer shows. */
function tidied(spec: EditedSpec): EditedSpec {
  const unused: string[] = unusedFields(shapeOf(spec));
  return Object.fromEntries(
    Object.entries(spec).filter(([name, value]) => value !== undefined && !unused.includes(name)),
  );
}

/** Painted cells keep their place around the centre. */
export function withSize(spec: EditedSpec, size: unknown): EditedSpec {
  const before = shapeOf(spec);
  const shift = centreOf(shapeOf({ ...spec, size }).size) - centreOf(before.size);
  const seedCells = spec.seedCells && before.seedCells.map(([x, y]) => [x + shift, y + shift]);
  return tidied({ ...spec, size, seedCells });
}

/** The share of cells with a walker at which a crowd grows a good cluster. */
const crowdDensity = 0.2;

/** Resizes the grid for the mode: dla needs empty space, and the other modes need dense walkers. */
export function withMode(spec: EditedSpec, mode: unknown): EditedSpec {
  const { mode: before, walkers, growFrom, size } = shapeOf(spec);
  const changed = tidied({ ...spec, mode });
  if ((before === 'dla') === (mode === 'dla')) return changed;
  if (mode === 'dla') {
    if (growFrom === 'cells') return withSize({ ...changed, size }, Math.max(size, roomFor(walkers)));
    return withGrowFrom({ ...changed, size: undefined }, growFrom);
  }
  const crowded = clamp(Math.ceil(Math.sqrt(walkers / crowdDensity)), 10, maxSize);
  const span = undefined;
  return tidied({
    ...changed,
    size: growFrom === 'cells' ? size : crowded,
    span,
    boundary: 'wrap',
    maxSteps: 5000,
  });
}

export function withGrowFrom(spec: EditedSpec, growFrom: unknown): EditedSpec {
  const { mode, walkers, size } = shapeOf(spec);
  // An aggregate's grid is mostly empty, so half of it would be far too wide.
  const span = mode === 'dla' ? roundSignificant(Math.min(0.5, Math.sqrt(walkers) / size), 1) : spec.span;
  return tidied({ ...spec, growFrom, span, seedCells: undefined });
}

export function withSeedCells(spec: EditedSpec, seedCells: Cell[]): EditedSpec {
  return tidied({ ...spec, size: shapeOf(spec).size, growFrom: 'cells', seedCells });
}

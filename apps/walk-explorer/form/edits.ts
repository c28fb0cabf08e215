import { isRecord } from '../../../engine/spec/fields.ts';
import { generators } from '../../../engine/walks/compat/generators.ts';
import { hasCompat, isRSeed } from '../../../engine/walks/compat/rules.ts';
import type { Model } from '../../../engine/walks/model.ts';
import { modelOf, models } from '../../../engine/walks/models.ts';
import { isPerAxis, onAxis } from '../../../engine/walks/per-axis.ts';
import type { EditedSpec } from '../../../renderer/studio/studio.ts';

/** The spec being edited may name no model, or an unknown one. */
export const modelIn = (spec: EditedSpec): Model =>
  models.find(({ id }) => id === spec.model) ?? modelOf(undefined);

function without(spec: EditedSpec, ...names: string[]): EditedSpec {
  return Object.fromEntries(Object.entries(spec).filter(([name]) => !names.includes(name)));
}

/** With `compat`, RandomWalker's rules apply instead of the model's. */
export function canResample(spec: EditedSpec): boolean {
  const model = modelIn(spec);
  return Boolean(spec.compat ? generators[model.id]?.resamples : model.resamples);
}

/** Drops the settings that R has no use for, which `compat` would refuse. */
export function withCompat(spec: EditedSpec, isOn: boolean): EditedSpec {
  if (!isOn) return without(spec, 'compat', 'resample');
  const fixed =
    { rw30: ['walks', 'steps', 'dimensions', 'initial'], displacement: ['initial'] }[modelIn(spec).id] ?? [];
  const kept = without(
    spec,
    'source',
    'file',
    'normalMethod',
    'resample',
    ...fixed,
    ...(isRSeed(spec.seed) ? [] : ['seed']),
  );
  return { ...kept, compat: 'randomwalker' };
}

/** Keeps the size and seed, and lets the model bring its own parameters and start. */
export function withModel(spec: EditedSpec, model: string): EditedSpec {
  const next = { ...without(spec, 'params', 'initial', 'resample', 'compat'), model };
  // The opening formula reads the position, which RandomWalker cannot.
  return spec.compat && hasCompat(model) && model !== 'custom' ? withCompat(next, true) : next;
}

/** Lists with a value for each axis grow or shrink to match. */
export function withDimensions(spec: EditedSpec, dimensions: number): EditedSpec {
  const fields = modelIn(spec).params;
  const fitted = (value: unknown): unknown => {
    if (!Array.isArray(value)) return value;
    return dimensions === 1
      ? onAxis(value, 1)
      : Array.from({ length: dimensions }, (_, axis) => onAxis(value, axis));
  };
  const params = Object.entries(isRecord(spec.params) ? spec.params : {}).map(([name, value]) => [
    name,
    Object.hasOwn(fields, name) && isPerAxis(fields[name]) ? fitted(value) : value,
  ]);
  return { ...spec, dimensions, initial: fitted(spec.initial), params: Object.fromEntries(params) };
}

export const withSource = (spec: EditedSpec, source: unknown): EditedSpec => ({
  ...without(spec, 'file'),
  source,
});

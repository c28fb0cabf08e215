import type { Finding } from '../../../engine/prices/cleaning/findings.ts';
import { cleaningFields } from '../../../engine/prices/cleaning/options.ts';
import type { EditedSpec } from '../../../renderer/studio/studio.ts';

/** The spec with a finding's remedy added. The spec must have run, so that what it holds already is valid. */
export function withRemedy(spec: EditedSpec, { entry, ratio }: NonNullable<Finding['remedy']>): EditedSpec {
  if (ratio === undefined)
    return {
      ...spec,
      exclude: [...(cleaningFields.exclude.parse(spec.exclude ?? [], 'exclude') ?? []), entry],
    };
  const splits = cleaningFields.splits.parse(spec.splits ?? {}, 'splits');
  return { ...spec, splits: { ...splits, [entry]: ratio * (splits?.[entry] ?? 1) } };
}

/** `splits` or `exclude` as one types it. */
export function entriesText(value: unknown): unknown {
  if (Array.isArray(value)) return value.join(', ');
  if (typeof value !== 'object' || value === null) return value;
  return Object.entries(value)
    .map((pair) => pair.join('='))
    .join(', ');
}

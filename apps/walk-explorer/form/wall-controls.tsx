import type { ReactElement } from 'react';
import { isRecord } from '../../../engine/spec/fields.ts';
import { sides, wallFields } from '../../../engine/walks/walls/walls.ts';
import { FieldControl } from '../../../renderer/form/field-control.tsx';
import { useBinding } from '../../../renderer/form/form.tsx';

const kinds = [
  { value: 'absorb', label: 'Absorb' },
  { value: 'reflect', label: 'Reflect' },
];

/** Emptying both boxes takes the walls out of the spec. */
export function WallControls(): ReactElement {
  const { value, error, onChange } = useBinding('walls', 'Walls');
  const errors = {
    lower: useBinding('walls.lower', wallFields.lower.label).error,
    upper: useBinding('walls.upper', wallFields.upper.label).error,
  };
  const kindError = useBinding('walls.kind', 'The kind of wall').error;
  const walls = isRecord(value) ? value : {};
  const set = (name: string, to: unknown): void => {
    const next = Object.fromEntries(
      Object.entries({ ...walls, [name]: to }).filter(([, item]) => item !== undefined),
    );
    onChange(sides.some((side) => side in next) ? next : undefined);
  };
  return (
    <>
      {sides.map((side) => (
        <FieldControl
          key={side}
          field={wallFields[side]}
          value={walls[side]}
          error={errors[side]}
          placeholder="None"
          onChange={(level) => set(side, level)}
        />
      ))}
      {value !== undefined && (
        <FieldControl
          field={wallFields.kind}
          options={kinds}
          value={walls.kind}
          error={errors.lower || errors.upper ? undefined : (kindError ?? error)}
          onChange={(kind) => set('kind', kind)}
        />
      )}
    </>
  );
}

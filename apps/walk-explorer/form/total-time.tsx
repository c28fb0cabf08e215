import { useEffect, type ReactElement } from 'react';
import { formatNumber } from '../../../engine/numbers/format.ts';
import { InputError } from '../../../engine/spec/input-error.ts';
import { parseWalkSpec } from '../../../engine/walks/spec.ts';
import { timeStepOf } from '../../../engine/walks/time-step.ts';
import { FieldControl } from '../../../renderer/form/field-control.tsx';
import type { EditedSpec } from '../../../renderer/studio/studio.ts';
import { totalTimeField } from '../look-fields.ts';
import type { WalkStudio } from '../state.ts';

/** Only the model and its parameters count, so that a fault in another field does not hide the time step. */
function timeStepIn({ model, params, dimensions }: EditedSpec): number | undefined {
  try {
    return timeStepOf(parseWalkSpec({ model, params, dimensions, seed: 1 }));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** With a total time, the steps are as many as fill it. */
export function fillingTime(spec: EditedSpec, totalTime: number | null): EditedSpec {
  const timeStep = totalTime && timeStepIn(spec);
  return timeStep ? { ...spec, steps: Math.max(1, Math.round(totalTime / timeStep)) } : spec;
}

export function TotalTime({
  studio: { spec, view, setSpec, setView },
}: {
  readonly studio: WalkStudio;
}): ReactElement {
  const { totalTime } = view;
  const timeStep = timeStepIn(spec);
  // Any other change of the steps, typed or undone, sets the time free.
  const isBroken = fillingTime(spec, totalTime).steps !== spec.steps;
  useEffect(() => {
    if (isBroken) setView({ totalTime: null });
  }, [isBroken, setView]);
  const change = (value: unknown): void => {
    const next = typeof value === 'number' && value > 0 ? value : null;
    setSpec(fillingTime(spec, next));
    setView({ totalTime: next });
  };
  return (
    <FieldControl
      field={totalTimeField}
      value={totalTime ?? undefined}
      placeholder={timeStep ? formatNumber(timeStep * Number(spec.steps ?? 100)) : undefined}
      onChange={change}
    />
  );
}

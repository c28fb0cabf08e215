import { useState, type ReactElement } from 'react';
import { gridFields, sweepFields } from '../../../engine/grid/fields.ts';
import { SpecField } from '../../../renderer/form/field-control.tsx';
import { Form, Section } from '../../../renderer/form/form.tsx';
import { valueAt } from '../../../renderer/form/spec-path.ts';
import { Notice } from '../../../renderer/kit/notice.tsx';
import type { GridStudio } from '../state.ts';
import { sweepable, type Sweep } from './use-sweep.ts';

const repeatField = { ...gridFields.repeat, help: 'Independent runs at each value.' };

export function SweepSection({
  studio,
  sweep,
}: {
  readonly studio: GridStudio;
  readonly sweep: Sweep;
}): ReactElement {
  const parameter = valueAt(sweep.spec, 'sweep.parameter');
  const error = sweep.run.state === 'failed' && studio.run.state !== 'failed' ? sweep.run.error : undefined;
  const [isErrorByItsField, setIsErrorByItsField] = useState(false);
  const change = (fields: object): void =>
    studio.setView({ repeats: { ...studio.view.repeats, ...fields } }, { isWork: true });
  const onChange = (path: string, value: unknown): void => {
    if (path === 'repeat') change({ repeat: value });
    else if (path === 'sweep.values') change({ sweep: { parameter, values: value } });
    else change({ sweep: value === undefined ? null : { parameter: value } });
  };
  const options = [
    ...sweepable(studio.spec).map((value) => ({ value, label: gridFields[value].label })),
    { value: '', label: 'Nothing' },
  ];
  return (
    <Form spec={sweep.spec} error={error} onErrorShown={setIsErrorByItsField} onChange={onChange}>
      <Section title="Sweep">
        <SpecField path="sweep.parameter" field={sweepFields.parameter} options={options} />
        {parameter !== undefined && <SpecField path="sweep.values" field={sweepFields.values} wide />}
        <SpecField path="repeat" field={repeatField} />
        {error && !isErrorByItsField && <Notice tone="error">{error.message}</Notice>}
      </Section>
    </Form>
  );
}

import { useMemo, useRef, useState, type ReactElement } from 'react';
import { isRecord, number, type Fields } from '../../../engine/spec/fields.ts';
import { equationVariables } from '../../../engine/walks/formula/equation.ts';
import { constants, functions } from '../../../engine/walks/formula/operations.ts';
import { SpecField } from '../../../renderer/form/field-control.tsx';
import { valueAt } from '../../../renderer/form/spec-path.ts';
import type { WalkStudio } from '../state.ts';
import { reachFor, valuesIn, withNamedParameters } from './equation.ts';
import { FormulaBox, Vocabulary } from './formula-editor.tsx';

const vocabulary = {
  Values: [...equationVariables, ...Object.keys(constants)],
  Functions: [...Object.keys(functions), 'if(test, yes, no)'],
  'Any other name': ['becomes a slider'],
};

function ParameterSlider({ name, value }: { readonly name: string; readonly value: number }): ReactElement {
  // The span holds still under a drag, and moves only for a value that it cannot show.
  const [reach, setReach] = useState(reachFor(value));
  const size = Math.abs(value);
  if (size > reach || (size > 0 && size < reach / 200)) setReach(reachFor(value));
  const field = useMemo(
    () => number({ label: name, help: 'A parameter of the formulas.', slider: [-reach, reach] }),
    [name, reach],
  );
  return <SpecField path={`params.parameters.${name}`} field={field} />;
}

/** The two formulas of an equation, and a slider for each parameter that they name. */
export function EquationEditor({
  studio: { spec, setSpec },
  fields,
}: {
  readonly studio: WalkStudio;
  readonly fields: Fields;
}): ReactElement {
  const params = isRecord(spec.params) ? spec.params : {};
  // A name that vanishes while a formula is retyped comes back with its value.
  const remembered = useRef({});
  const edit = (name: string, text: string): void => {
    remembered.current = { ...remembered.current, ...valuesIn(params) };
    setSpec(
      { ...spec, params: withNamedParameters({ ...params, [name]: text }, remembered.current) },
      { gesture: `params.${name}` },
    );
  };
  return (
    <>
      {['drift', 'diffusion'].map((name) => (
        <FormulaBox
          key={name}
          path={`params.${name}`}
          field={fields[name]}
          onChange={(text) => edit(name, text)}
          short
        />
      ))}
      {Object.keys(valuesIn(withNamedParameters(params, {}))).map((name) => {
        const value = Number(valueAt(params, `parameters.${name}`));
        return <ParameterSlider key={name} name={name} value={Math.abs(value) < 1e300 ? value : 0} />;
      })}
      <Vocabulary words={vocabulary} />
    </>
  );
}

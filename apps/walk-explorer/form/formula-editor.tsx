import type { ReactElement } from 'react';
import type { Field } from '../../../engine/spec/fields.ts';
import { distributions, isDistribution, signatureOf } from '../../../engine/walks/formula/draws.ts';
import { constants, functions, variables } from '../../../engine/walks/formula/operations.ts';
import { FieldRow } from '../../../renderer/form/field-control.tsx';
import { useBinding } from '../../../renderer/form/form.tsx';
import { MenuButton } from '../../../renderer/kit/menu.tsx';

const examples = {
  'Pulled home': 'normal(0, 1) - 0.05 * position',
  Momentum: '0.9 * previous + normal(0, 0.3)',
  'Two wells': '0.1 * (position - position^3) + normal(0, 0.22)',
  'A floor at zero': 'max(normal(-0.1, 1), -position)',
  'Rare crashes': 'normal(0.1, 0.3) - 8 * bernoulli(0.01)',
  'Cooling down': 'normal(0, 1) * (1 - step / steps)',
};

const vocabulary = {
  Values: [...variables, ...Object.keys(constants)],
  Draws: [...Object.keys(distributions).filter(isDistribution).map(signatureOf), 'choice(a, b, …)'],
  Functions: [...Object.keys(functions), 'if(test, yes, no)'],
};

interface FormulaProps {
  readonly path: string;
  readonly field: Field<unknown>;
}

/** `onChange` replaces the plain edit. A `short` box starts at one line. */
export function FormulaBox({
  path,
  field,
  onChange,
  short,
}: FormulaProps & { readonly short?: boolean; onChange?(text: string): void }): ReactElement {
  const binding = useBinding(path, field.label);
  const value = binding.value ?? field.default;
  return (
    <FieldRow label={field.label} help={field.help} error={binding.error} wide>
      {(ties) => (
        <textarea
          {...ties}
          className={short ? 'input formula short' : 'input formula'}
          spellCheck={false}
          value={Array.isArray(value) ? value.join('; ') : String(value)}
          onChange={({ target }) => (onChange ?? binding.onChange)(target.value)}
        />
      )}
    </FieldRow>
  );
}

export function Vocabulary({
  words,
}: {
  readonly words: Readonly<Record<string, readonly string[]>>;
}): ReactElement {
  return (
    <details className="vocabulary">
      <summary>What a formula can use</summary>
      <dl>
        {Object.entries(words).map(([kind, list]) => (
          <div key={kind}>
            <dt>{kind}</dt>
            {list.map((word) => (
              <dd key={word}>
                <code>{word}</code>
              </dd>
            ))}
          </div>
        ))}
      </dl>
    </details>
  );
}

export function FormulaEditor({ path, field }: FormulaProps): ReactElement {
  const { onChange } = useBinding(path, field.label);
  const entries = Object.entries(examples).map(([label, formula]) => ({
    label,
    description: formula,
    onSelect: () => onChange(formula),
  }));
  return (
    <>
      <FormulaBox path={path} field={field} />
      <MenuButton label="Examples" entries={entries} />
      <Vocabulary words={vocabulary} />
    </>
  );
}

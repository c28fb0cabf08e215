import { Minus, Plus } from 'lucide-react';
import type { ClipboardEvent, ReactElement } from 'react';
import { number, type Field } from '../../../engine/spec/fields.ts';
import { FieldControl } from '../../../renderer/form/field-control.tsx';
import { useBinding } from '../../../renderer/form/form.tsx';
import { ValueInput } from '../../../renderer/form/value-input.tsx';
import { Button, IconButton } from '../../../renderer/kit/button.tsx';
import { usePresentable } from '../../../renderer/kit/presentation.ts';
import { showToast } from '../../../renderer/kit/toast.tsx';
import { total } from '../../../engine/walks/chain.ts';
import { asChances, isSquare, pastedMatrix, resized } from './matrix.ts';

/** A larger matrix is edited as text. */
const maxInGrid = 12;
const cellField = number({ label: 'Cell', help: '' });

export function MatrixEditor({
  path,
  field,
}: {
  readonly path: string;
  readonly field: Field<unknown>;
}): ReactElement {
  const binding = useBinding(path, field.label);
  const presentable = usePresentable(path, field.label);
  const { error, onChange } = binding;
  const cells = binding.value ?? field.default;
  if (!isSquare(cells) || cells.length > maxInGrid)
    return <FieldControl name={path} field={field} {...binding} wide />;

  const holdsChances = (field.default as number[][]).every((row) => Math.abs(total(row) - 1) < 1e-9);
  const resize = (change: number): void => onChange(resized(cells, cells.length + change, holdsChances));
  const onPaste = (event: ClipboardEvent): void => {
    const text = event.clipboardData.getData('text');
    if (!/[\n\t[]/.test(text.trim())) return;
    event.preventDefault();
    const matrix = pastedMatrix(text);
    if (matrix) onChange(matrix);
    else showToast('Paste a square block of numbers, with no headings.', { tone: 'warning' });
  };
  const place = (_: string, row: string, column?: string): string =>
    `Row ${row}${column ? `, column ${column},` : ''}`;

  return (
    <div className="matrix" role="group" aria-label={field.label} {...presentable}>
      <div className="matrix-bar">
        <span className="spacer">{field.label}</span>
        <IconButton
          label="Remove a state"
          icon={Minus}
          disabled={cells.length === 1}
          onClick={() => resize(-1)}
        />
        <IconButton
          label="Add a state"
          icon={Plus}
          disabled={cells.length === maxInGrid}
          onClick={() => resize(1)}
        />
      </div>
      <div
        className="matrix-cells"
        style={{ gridTemplateColumns: `auto repeat(${cells.length}, minmax(52px, 1fr))` }}
        onPaste={onPaste}
      >
        <span />
        {cells.map((_, to) => (
          <span key={to}>to {to}</span>
        ))}
        {cells.map((row, from) => [
          <span key="state">{from}</span>,
          ...row.map((cell, to) => (
            <ValueInput
              key={to}
              field={cellField}
              value={cell}
              aria-label={`From state ${from} to state ${to}`}
              aria-invalid={new RegExp(`^${path}\\.${from}(\\.${to})? `).test(error ?? '')}
              onChange={(next) => onChange(cells.with(from, row.with(to, next ?? 0)))}
            />
          )),
        ])}
      </div>
      <p className={error ? 'field-error' : 'field-help'} role={error ? 'alert' : undefined}>
        {error?.replace(/^params\.\w+\.(\d+)(?:\.(\d+))?/, place) ??
          `${field.help} You can paste from a spreadsheet.`}
      </p>
      {error && holdsChances && (
        <Button onClick={() => onChange(asChances(cells))}>Make rows add up to 1</Button>
      )}
    </div>
  );
}

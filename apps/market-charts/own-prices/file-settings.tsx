import type { ReactElement, ReactNode } from 'react';
import type { SetOptions } from '../../../engine/prices/spec.ts';
import { Button } from '../../../renderer/kit/button.tsx';
import { Labelled, Select, Switch } from '../../../renderer/kit/controls.tsx';
import { Notice } from '../../../renderer/kit/notice.tsx';
import { PreviewTable } from './preview-table.tsx';
import { SeriesChoice } from './series-choice.tsx';
import type { Previewed } from './use-preview.ts';

const automatic = { value: '', label: 'Automatic' };
const dateOrders = [
  automatic,
  { value: 'dmy', label: 'Day/month/year' },
  { value: 'mdy', label: 'Month/day/year' },
  { value: 'ymd', label: 'Year/month/day' },
];
const decimalMarks = [
  automatic,
  { value: 'point', label: '1,234.56' },
  { value: 'comma', label: '1.234,56' },
];
/** With more answers than this, a select replaces the buttons. */
const maxButtons = 4;

interface SettingsProps {
  readonly preview: Previewed;
  readonly options: SetOptions;
  onChange(change: object): void;
}

function Settings({ preview: { sheets, read }, options, onChange }: SettingsProps): ReactElement {
  const named = (names: readonly string[]): typeof dateOrders => [
    { value: '', label: 'All' },
    ...names.map((name) => ({ value: name, label: name })),
  ];
  const select = (
    label: string,
    option: 'sheet' | 'dateOrder' | 'decimal',
    choices: typeof dateOrders,
  ): ReactElement => (
    <Labelled label={label}>
      <Select
        options={choices}
        value={options[option] ?? ''}
        onChange={(value) => onChange({ [option]: value || undefined })}
      />
    </Labelled>
  );
  return (
    <div className="preview-settings">
      {sheets.length > 1 && select('Sheet', 'sheet', named(sheets))}
      {select('Dates', 'dateOrder', dateOrders)}
      {select('Numbers', 'decimal', decimalMarks)}
      {(read?.hasAdjusted || options.adjusted) && (
        <Labelled label="Use the adjusted close">
          <Switch value={options.adjusted === true} onChange={(adjusted) => onChange({ adjusted })} />
        </Labelled>
      )}
    </div>
  );
}

function Problem({ preview: { problem, question }, options, onChange }: SettingsProps): ReactNode {
  if (!question) return problem && <Notice tone="error">{problem}</Notice>;
  const { option, choices } = question;
  const answer = (value: string): void =>
    onChange(
      option === 'columns.close' ? { columns: { ...options.columns, close: value } } : { [option]: value },
    );
  return (
    <Notice tone="warning">
      {problem} {choices.length > maxButtons ? 'Choose below.' : 'Which is it?'}
      {choices.length <= maxButtons && (
        <div className="preview-answers">
          {choices.map(({ value, label }) => (
            <Button key={value} onClick={() => answer(value)}>
              {label.replace(/^[a-z]/, (first) => first.toUpperCase())}
            </Button>
          ))}
        </div>
      )}
    </Notice>
  );
}

/** How one file was understood, with the controls that put it right. */
export function FileSettings(props: SettingsProps): ReactElement {
  const { preview, options, onChange } = props;
  const { question, rows, symbols } = preview;
  return (
    <>
      <Problem {...props} />
      {symbols.length > 1 && (
        <SeriesChoice symbols={symbols} value={options.symbol} onChange={(symbol) => onChange({ symbol })} />
      )}
      {(question || rows.length > 0) && <Settings {...props} />}
      {rows.length > 0 && <PreviewTable preview={preview} onChange={(columns) => onChange({ columns })} />}
      {preview.columnsOf && (
        <p className="muted">
          These are the columns of {preview.columnsOf}. The other series are read alike.
        </p>
      )}
    </>
  );
}

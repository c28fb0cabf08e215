import { useState, type ReactElement, type ReactNode } from 'react';
import { formatFixed, formatPrice } from '../../../engine/numbers/format.ts';
import type { ReadOptions } from '../../../engine/prices/reader/options.ts';
import { timeText } from '../../../engine/prices/time-text.ts';
import { Button } from '../../../renderer/kit/button.tsx';
import { Labelled, Select, Switch } from '../../../renderer/kit/controls.tsx';
import { Dialog } from '../../../renderer/kit/dialog.tsx';
import { Notice } from '../../../renderer/kit/notice.tsx';
import { Stats } from '../../../renderer/kit/stats.tsx';
import { ImportWarnings } from './import-warnings.tsx';
import { PreviewTable } from './preview-table.tsx';
import { usePreview, type Previewed } from './use-preview.ts';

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
  readonly options: ReadOptions;
  onChange(change: object): void;
}

function Settings({ preview: { sheets, symbols, read }, options, onChange }: SettingsProps): ReactElement {
  const named = (names: readonly string[]): typeof dateOrders => [
    { value: '', label: 'Choose…' },
    ...names.map((name) => ({ value: name, label: name })),
  ];
  const select = (
    label: string,
    option: 'sheet' | 'symbol' | 'dateOrder' | 'decimal',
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
      {symbols.length > 1 && select('Series', 'symbol', named(symbols))}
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

interface PreviewDialogProps {
  readonly file: File;
  onImport(name: string, options: ReadOptions, dataId: string): void;
  onClose(): void;
}

/** Shows how a file was understood, and lets the user put that right before it is charted. */
export function PreviewDialog({ file, onImport, onClose }: PreviewDialogProps): ReactElement {
  const [options, setOptions] = useState<ReadOptions>({});
  const { data: preview, error, isPending, progress } = usePreview(file, options);
  const onChange = (change: object): void =>
    // Columns are positions in one table, and mean nothing in another.
    setOptions((old) => ({
      ...old,
      ...('sheet' in change || 'symbol' in change ? { columns: undefined } : {}),
      ...change,
    }));
  const dataId = isPending || error ? undefined : preview?.dataId;
  const read = preview?.read;

  const actions = (
    <>
      {isPending && (
        <span className="activity after-a-moment spacer">
          Reading <progress aria-label="Reading the file" value={progress} />
        </span>
      )}
      <Button onClick={onClose}>Cancel</Button>
      <Button
        tone="primary"
        disabled={!dataId}
        onClick={() => dataId && onImport(file.name, options, dataId)}
      >
        Import
      </Button>
    </>
  );
  return (
    <Dialog title={`Import ${file.name}`} wide actions={actions} onClose={onClose}>
      {error && <Notice tone="error">{error.message}</Notice>}
      {!preview && !error && <div className="preview-waiting" />}
      {preview && <Problem {...{ preview, options, onChange }} />}
      {preview && (preview.question || preview.rows.length > 0) && (
        <Settings {...{ preview, options, onChange }} />
      )}
      {preview && preview.rows.length > 0 && (
        <PreviewTable preview={preview} onChange={(columns) => onChange({ columns })} />
      )}
      {read && (
        <div className="preview-outcome" role="status">
          <Stats
            items={[
              { label: 'Bars', value: formatFixed(read.count, 0) },
              ...read.ends.map(({ time, close }, at) => ({
                label: `${at === 0 ? 'First' : 'Last'} bar, UTC`,
                value: timeText(time),
                detail: `close ${formatPrice(close)}`,
              })),
            ]}
          />
          <ImportWarnings warnings={read.warnings} />
        </div>
      )}
    </Dialog>
  );
}

import type { ReactElement } from 'react';
import { cleaningFields } from '../../../engine/prices/cleaning/options.ts';
import { FieldControl, SpecField } from '../../../renderer/form/field-control.tsx';
import { useBinding } from '../../../renderer/form/form.tsx';
import { entriesText } from './cleaning-edits.ts';
import './cleaning.css';

const intervals = [
  { value: '', label: 'As in the file' },
  { value: '1m', label: '1 minute' },
  { value: '5m', label: '5 minutes' },
  { value: '1h', label: '1 hour' },
  { value: '1d', label: '1 day' },
  { value: '1w', label: '1 week' },
  { value: '1mo', label: '1 month' },
];

const entriesHelp = {
  splits: 'Date and ratio, as in 2024-10-28=2.',
  exclude: 'Dates to drop, with commas between.',
};

function EntriesField({ path }: { readonly path: 'splits' | 'exclude' }): ReactElement {
  const field = cleaningFields[path];
  const binding = useBinding(path, field.label);
  return (
    <FieldControl
      wide
      {...binding}
      value={entriesText(binding.value)}
      field={{ ...field, kind: 'text', help: entriesHelp[path] }}
      placeholder="None"
    />
  );
}

const intervalField = { ...cleaningFields.interval, help: 'Join the rows into longer bars.' };

/** The cleaning of the surrounding form's spec, the same in the preview and in the panel. */
export function CleaningFields(): ReactElement {
  const { value: interval = '' } = useBinding('interval');
  const isListed = intervals.some(({ value }) => value === interval);
  const options = isListed
    ? intervals
    : [...intervals, { value: interval as string, label: String(interval) }];
  return (
    <>
      <SpecField path="from" field={cleaningFields.from} placeholder="First bar" />
      <SpecField path="to" field={cleaningFields.to} placeholder="Last bar" />
      <SpecField path="interval" field={intervalField} options={options} />
      <EntriesField path="splits" />
      <EntriesField path="exclude" />
    </>
  );
}

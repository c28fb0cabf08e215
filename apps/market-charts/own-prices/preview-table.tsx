import type { ReactElement } from 'react';
import { roles, type ReadOptions, type Role } from '../../../engine/prices/reader/options.ts';
import { Select } from '../../../renderer/kit/controls.tsx';
import type { Previewed } from './use-preview.ts';

const labels: Record<Role, string> = {
  time: 'Date',
  clock: 'Time of day',
  month: 'Month',
  day: 'Day',
  open: 'Open',
  high: 'High',
  low: 'Low',
  close: 'Close',
  adjusted: 'Adj. close',
  volume: 'Volume',
  symbol: 'Symbol',
  splits: 'Splits',
};
const roleChoices = roles.map((role) => ({ value: role, label: labels[role] }));

interface PreviewTableProps {
  readonly preview: Previewed;
  onChange(columns: ReadOptions['columns']): void;
}

/** The file's first rows, with each column's role as its heading. */
export function PreviewTable({
  preview: { headings, rows, columns, columnsOf, sheets },
  onChange,
}: PreviewTableProps): ReactElement {
  const unused = columnsOf && sheets.length <= 1 ? `Not ${columnsOf}` : 'Ignored';
  const choices = [{ value: '' as const, label: unused }, ...roleChoices];
  const roleOf = (column: number): Role | '' => roles.find((role) => columns[role] === column) ?? '';
  const nameOf = (column: number): string => headings[column] || `Column ${column + 1}`;
  // Every role is then stated, so that one correction never shifts another column.
  const assign = (column: number, chosen: Role | ''): void => {
    const positionOf = (role: Role): number | undefined =>
      role === chosen ? column : columns[role] === column ? undefined : columns[role];
    onChange(Object.fromEntries(roles.map((role) => [role, (positionOf(role) ?? NaN) + 1 || 'none'])));
  };
  return (
    <div className="preview-table" tabIndex={0} role="group" aria-label="The first rows of the file">
      <table className="table">
        <thead>
          <tr>
            <th scope="col">Line</th>
            {headings.map((_, column) => (
              <th key={column} scope="col">
                <Select
                  aria-label={`${nameOf(column)} is taken as`}
                  options={choices}
                  value={roleOf(column)}
                  onChange={(role) => assign(column, role)}
                />
                <div className="truncate" title={nameOf(column)}>
                  {nameOf(column)}
                </div>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ line, cells }) => (
            <tr key={line}>
              <td className="muted">{line}</td>
              {cells.map((cell, column) => (
                <td key={column} className={roleOf(column) ? undefined : 'muted'}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

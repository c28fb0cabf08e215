import type { ReactElement } from 'react';

interface ValueTableProps {
  readonly headings: readonly string[];
  /** Each row starts with its label. */
  readonly rows: readonly (readonly string[])[];
}

export function ValueTable({ headings, rows }: ValueTableProps): ReactElement {
  return (
    <table className="table">
      <thead>
        <tr>
          {headings.map((heading, column) => (
            <th key={heading} scope="col" className={column === 0 ? 'text' : undefined}>
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(([label, ...values]) => (
          <tr key={label}>
            <th scope="row" className="text">
              {label}
            </th>
            {values.map((value, column) => (
              <td key={column}>{value}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

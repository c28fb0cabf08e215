import type { ReactElement } from 'react';

export interface Stat {
  readonly label: string;
  readonly value: string;
  /** Set small after the value: an error, a unit or what theory expects. */
  readonly detail?: string;
}

/** A row of headline figures. */
export function Stats({ items }: { readonly items: readonly Stat[] }): ReactElement {
  return (
    <dl className="stats">
      {items.map(({ label, value, detail }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>
            {value} {detail && <small>{detail}</small>}
          </dd>
        </div>
      ))}
    </dl>
  );
}

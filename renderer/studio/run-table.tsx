import { useRef, useState, type ReactElement, type ReactNode } from 'react';
import { columnFormat } from '../../engine/numbers/format.ts';
import { dayMs } from '../../engine/series/time/dates.ts';
import type { ColumnHeading } from '../../engine/job/table.ts';
import { api } from '../api/client.ts';
import { useSize } from '../chart/use-display.ts';
import { useLatestAnswer } from '../api/use-latest-answer.ts';

const rowHeight = 26;
/** Browsers cap an element's height, so past this the scroll bar stands for a share of the rows. */
const tallestScroll = 8_000_000;

/** `adj_close` reads as “Adj close”. A lone letter is an axis, and stays as it is. */
const inWords = (name: string): string =>
  name.replaceAll('_', ' ').replace(/^.(?=.)/, (first) => first.toUpperCase());

function cellText(
  { type }: ColumnHeading,
  value: number | string,
  hasClock: boolean,
  format: (value: number) => string,
): string {
  if (typeof value === 'string' || type === 'integer') return String(value);
  if (type === 'time' && Number.isFinite(value)) {
    const [day, clock] = new Date(value).toISOString().split('T');
    return hasClock ? `${day} ${clock.slice(0, 8)}` : day;
  }
  return format(value);
}

/** A run's table, of any length. Only the rows in sight are fetched. */
export function RunTable({
  run,
  label,
  labelOf,
}: {
  readonly run: { readonly id: string };
  readonly label: string;
  /** A column's heading, where its name in words will not do. */
  labelOf?(name: string): ReactNode;
}): ReactElement {
  const scroller = useRef<HTMLDivElement>(null);
  const height = useSize(scroller)?.height ?? 0;
  const [wantedRow, setWantedRow] = useState(0);
  const [knownRows, setKnownRows] = useState(Infinity);
  const count = Math.max(1, Math.floor(height / rowHeight) - 1);
  const lastTop = Math.max(0, knownRows - count);

  const { data, asked } = useLatestAnswer(
    { runId: run.id, firstRow: Math.min(wantedRow, lastTop), count },
    (question, signal) => api('runs.rows', question, { signal }),
  );
  if (data && data.rowCount !== knownRows) setKnownRows(data.rowCount);
  const rows =
    data?.pages.flatMap((page) =>
      Array.from(page[0] as ArrayLike<unknown>, (_, row) => page.map((column) => column[row])),
    ) ?? [];
  const hasClock = rows.some((cells) =>
    cells.some((cell, column) => data?.headings[column].type === 'time' && Number(cell) % dayMs !== 0),
  );
  const formats =
    data?.headings.map((_, column) =>
      columnFormat(
        rows.map((cells) => Number(cells[column])),
        6,
      ),
    ) ?? [];
  const alignment = ({ type }: ColumnHeading): string | undefined =>
    type === 'text' || type === 'time' ? 'text' : undefined;

  return (
    <div className="fill">
      <div
        ref={scroller}
        className="run-table"
        role="region"
        aria-label={label}
        tabIndex={0}
        onScroll={({ currentTarget: { scrollTop, scrollHeight, clientHeight } }) =>
          setWantedRow(Math.round((lastTop * scrollTop) / Math.max(1, scrollHeight - clientHeight)) || 0)
        }
      >
        {data && asked && (
          <div style={{ height: Math.min(tallestScroll, lastTop * rowHeight) + (lastTop > 0 ? height : 0) }}>
            <table className="table" aria-rowcount={data.rowCount + 1}>
              <thead>
                <tr aria-rowindex={1}>
                  {data.headings.map((heading) => (
                    <th key={heading.name} className={alignment(heading)}>
                      {labelOf?.(heading.name) ?? inWords(heading.name)}
                    </th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {rows.map((cells, row) => (
                  <tr key={row} aria-rowindex={asked.firstRow + row + 2}>
                    {data.headings.map((heading, column) => (
                      <td key={heading.name} className={alignment(heading)}>
                        {cellText(heading, cells[column], hasClock, formats[column])}
                      </td>
                    ))}
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
        )}
      </div>
    </div>
  );
}

import { ArrowDownToLine, ArrowUpToLine, ChevronLeft, ChevronRight } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { columnFormat, formatFixed } from '../../../engine/numbers/format.ts';
import type { Summary } from '../../../engine/stats/summary.ts';
import { columnsOf, findColumn } from '../../../engine/walks/columns.ts';
import { columnLabel, walkLabel } from '../../../engine/walks/views/wording.ts';
import { Button, IconButton } from '../../../renderer/kit/button.tsx';
import { Labelled, Select } from '../../../renderer/kit/controls.tsx';
import { Notice } from '../../../renderer/kit/notice.tsx';
import { Toolbar } from '../../../renderer/kit/view-tabs.tsx';
import { useView, type WalkRun } from '../state.ts';

const walksPerPage = 40;
const headings: readonly (readonly [keyof Summary, string])[] = [
  ['mean', 'Mean'],
  ['median', 'Median'],
  ['sd', 'SD'],
  ['variance', 'Variance'],
  ['min', 'Min'],
  ['max', 'Max'],
  ['range', 'Range'],
  ['quantileLow', '2.5%'],
  ['quantileHigh', '97.5%'],
  ['skewness', 'Skewness'],
  ['kurtosis', 'Kurtosis'],
  ['harmonicMean', 'Harmonic mean'],
  ['geometricMean', 'Geometric mean'],
];

/** RandomWalker's summary of one column, over all walks and for each. */
export function SummaryTab({
  run,
  onShow,
}: {
  readonly run: WalkRun;
  onShow(walk: number): void;
}): ReactElement {
  const { spec } = run;
  const names = columnsOf(spec).map(({ name }) => name);
  const [chosen, setChosen] = useState('');
  const [wantedFirst, setFirst] = useState(0);
  const column = names.includes(chosen) ? chosen : findColumn(spec).name;
  const { data: overall, error, run: summarised } = useView(run, 'overallSummary', { column });
  const kept = Math.min(overall?.kept ?? Infinity, spec.walks);
  const first = wantedFirst < kept ? wantedFirst : 0;
  const rows = useView(run, 'walkSummaries', { column, firstWalk: first, count: walksPerPage }).data ?? [];
  const covered = overall?.covered ?? spec.walks;
  const summaries = [...(overall ? [overall] : []), ...rows].map(({ summary }) => summary);
  const formats = headings.map(([name]) => columnFormat(summaries.map((summary) => summary[name])));
  const cells = (summary: Summary | undefined): ReactElement[] =>
    headings.map(([name], index) => <td key={name}>{summary ? formats[index](summary[name]) : '…'}</td>);

  return (
    <>
      <Toolbar>
        <Labelled label="Column">
          <Select
            options={names.map((name) => ({ value: name, label: columnLabel(spec, name) }))}
            value={column}
            onChange={(name) => setChosen(name)}
          />
        </Labelled>
        {overall && (
          <>
            <Button icon={ArrowUpToLine} onClick={() => onShow(overall.extremes.max)}>
              Highest: {walkLabel(spec, overall.extremes.max)}
            </Button>
            <Button icon={ArrowDownToLine} onClick={() => onShow(overall.extremes.min)}>
              Lowest: {walkLabel(spec, overall.extremes.min)}
            </Button>
          </>
        )}
        {kept > walksPerPage && (
          <div className="pager">
            <IconButton
              label="Earlier walks"
              icon={ChevronLeft}
              disabled={first === 0}
              onClick={() => setFirst(first - walksPerPage)}
            />
            <IconButton
              label="Later walks"
              icon={ChevronRight}
              disabled={first + walksPerPage >= kept}
              onClick={() => setFirst(first + walksPerPage)}
            />
          </div>
        )}
      </Toolbar>
      {error && <Notice tone="error">{error.message}</Notice>}
      <div
        className="fill summary"
        role="region"
        aria-label={`Summary: ${columnLabel(spec, column)}`}
        data-stale={summarised !== run}
        tabIndex={0}
      >
        <table className="table">
          <thead>
            <tr>
              <th className="text">Walk</th>
              {headings.map(([name, label]) => (
                <th key={name}>{label}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            <tr className="overall">
              <th scope="row" className="text">
                {covered < spec.walks ? `First ${formatFixed(covered, 0)} walks` : 'All walks'}
              </th>
              {cells(overall?.summary)}
            </tr>
            {rows.map(({ walk, summary }) => (
              <tr key={walk}>
                <th scope="row" className="text">
                  {walkLabel(spec, walk)}
                </th>
                {cells(summary)}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}

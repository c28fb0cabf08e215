import { useImperativeHandle, type CSSProperties, type ReactElement } from 'react';
import type { Correlations } from '../../../engine/prices/views/import-views.ts';
import { formatFixed } from '../../../engine/numbers/format.ts';
import { Notice, Placeholder } from '../../../renderer/kit/notice.tsx';
import { Result } from '../result.tsx';
import { useView } from '../state.ts';
import './several.css';
import type { SeveralProps } from './shared-cards.tsx';
import { correlationSheet } from './sheets.ts';

/** Blue for moving together and orange for moving apart, light enough for the figure to be read on it. */
const shade = (correlation: number): CSSProperties => ({
  background: `color-mix(in srgb, var(${correlation < 0 ? '--warning' : '--accent'}) ${Math.round(42 * Math.abs(correlation) || 0)}%, transparent)`,
});

function CorrelationTable({ symbols, matrix, notes }: Correlations): ReactElement {
  if (!matrix)
    return (
      <Placeholder title="Too few shared dates">
        <p>A correlation needs four dates that every series has. {notes.join(' ')}</p>
      </Placeholder>
    );
  return (
    <div className="correlations">
      <header>
        <h2>Correlation of log returns</h2>
        <p className="muted">{notes.join(' ')}</p>
      </header>
      <div tabIndex={0} role="group" aria-label="Correlations">
        <table>
          <thead>
            <tr>
              <td />
              {symbols.map((symbol) => (
                <th key={symbol} scope="col" title={symbol}>
                  {symbol}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {matrix.map((row, i) => (
              <tr key={symbols[i]}>
                <th scope="row" title={symbols[i]}>
                  {symbols[i]}
                </th>
                {Array.from(row, (value, j) => (
                  <td
                    key={j}
                    className={i === j ? 'muted' : undefined}
                    style={i === j ? undefined : shade(value)}
                  >
                    {Number.isNaN(value) ? '–' : formatFixed(value, 2)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}

export function CorrelationTab({ studio, series, onScreen }: SeveralProps): ReactElement {
  const { data, error, isPending } = useView(studio.run.finished, 'correlations', {});
  useImperativeHandle(onScreen, () => ({ sheet: () => data && correlationSheet(series, data) }));
  return (
    <Result {...{ series, isPending }} runs={[studio.run]}>
      {error ? <Notice tone="error">{error.message}</Notice> : data && <CorrelationTable {...data} />}
    </Result>
  );
}

import type { ReactElement } from 'react';
import { formatFixed, formatPrice, withCommas } from '../../../engine/numbers/format.ts';
import { timeText } from '../../../engine/prices/time-text.ts';
import type { Quote } from '../../../engine/series/views/quotes.ts';
import { Section } from '../../../renderer/form/form.tsx';
import { CleaningFields } from '../cleaning/cleaning-fields.tsx';
import { Watchlist } from '../panel/watchlist.tsx';
import { useView, type TabProps } from '../state.ts';
import { ImportWarnings } from './import-warnings.tsx';

/** What the chosen series is, and what was dropped or assumed in reading it. */
function Facts({ studio: { spec, run }, stock }: TabProps): ReactElement {
  const imported = run.finished?.spec.type === 'prices' ? run.finished : undefined;
  const { data, run: read } = useView(imported, 'extent', { stock });
  const { data: report } = useView(imported, 'importReport', {});
  // Another file's facts must not stand under this one's name.
  const isCurrent = run.state === 'finished' && read === run.finished;
  const facts = data &&
    isCurrent && {
      ...(report && report.seriesCount > 1 && { Series: data.symbol }),
      Bars: formatFixed(data.count, 0),
      From: timeText(data.from),
      To: timeText(data.to),
      Interval: `${data.cadence.interval}${data.cadence.calendar === 'weekdays' ? ', weekdays' : ''}`,
      'Bars a year': formatFixed(data.cadence.barsPerYear, 0),
      [spec.adjusted ? 'Last adjusted close' : 'Last close']: formatPrice(data.lastClose),
    };
  const files = Array.isArray(spec.otherFiles)
    ? { Files: `${String(spec.file)} and ${spec.otherFiles.length} more` }
    : { File: String(spec.file) };
  return (
    <Section title="Your prices">
      <dl className="facts">
        {Object.entries({ ...files, ...facts }).map(([label, value]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <ImportWarnings warnings={(isCurrent && report?.remarks) || []} />
      <p className="field-help">
        A saved session keeps these prices as they were read, so the file may go. Choose a preset to return to
        a synthetic market.
      </p>
    </Section>
  );
}

interface PricesPanelProps extends TabProps {
  readonly quotes: readonly Quote[];
  readonly total: number;
}

export function PricesPanel({ studio, stock, quotes, total }: PricesPanelProps): ReactElement {
  return (
    <>
      {total > 1 && studio.run.finished?.spec.type === 'prices' && (
        <Section title="Watchlist">
          <Watchlist
            quotes={quotes}
            chosen={stock}
            onChoose={(chosen) => studio.setView({ stock: chosen })}
          />
          {total > quotes.length && (
            <p className="field-help">
              The first {quotes.length} of {withCommas(total)} series.
            </p>
          )}
        </Section>
      )}
      <Section title="Cleaning">
        <CleaningFields />
      </Section>
      <Facts {...{ studio, stock }} />
    </>
  );
}

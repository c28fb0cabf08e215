import type { ReactElement } from 'react';
import { formatFixed, formatPrice } from '../../../engine/numbers/format.ts';
import { timeText } from '../../../engine/prices/time-text.ts';
import { Section } from '../../../renderer/form/form.tsx';
import { useView, type MarketStudio } from '../state.ts';
import { ImportWarnings } from './import-warnings.tsx';

/** Imported prices have no parameters, so the panel says what they are. */
export function PricesPanel({ studio: { spec, run } }: { readonly studio: MarketStudio }): ReactElement {
  const imported = run.finished?.spec.type === 'prices' ? run.finished : undefined;
  const { data, run: read } = useView(imported, 'extent', { stock: 0 });
  // Another file's facts must not stand under this one's name.
  const isCurrent = run.state === 'finished' && read === run.finished;
  const facts = data &&
    isCurrent && {
      Bars: formatFixed(data.count, 0),
      From: timeText(data.from),
      To: timeText(data.to),
      Interval: `${data.cadence.interval}${data.cadence.calendar === 'weekdays' ? ', weekdays' : ''}`,
      'Bars a year': formatFixed(data.cadence.barsPerYear, 0),
      [spec.adjusted ? 'Last adjusted close' : 'Last close']: formatPrice(data.lastClose),
    };
  return (
    <Section title="Your prices">
      <dl className="facts">
        {Object.entries({ File: String(spec.file), ...facts }).map(([label, value]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <ImportWarnings warnings={(isCurrent && imported?.notes) || []} />
      <p className="field-help">
        A saved session keeps these prices, so the file may go. Choose a preset to return to a synthetic
        market.
      </p>
    </Section>
  );
}

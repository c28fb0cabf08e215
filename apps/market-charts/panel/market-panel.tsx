import { useMemo, type ReactElement } from 'react';

import { priceModels } from '../../../engine/market/models/registry.ts';
import { rosterOf } from '../../../engine/market/roster.ts';
import { marketFields } from '../../../engine/market/spec/market-fields.ts';
import { entriesOf } from '../../../engine/market/spec/market-spec.ts';
import { roundSignificant } from '../../../engine/numbers/format.ts';
import { maxQuotes } from '../../../engine/series/views/quotes.ts';
import { SpecField, SpecFields } from '../../../renderer/form/field-control.tsx';
import { Section } from '../../../renderer/form/form.tsx';
import { valueAt, withValueAt } from '../../../renderer/form/spec-path.ts';
import { shownMarket } from '../state.ts';
import { CorrelationSection } from './correlation-section.tsx';
import { EventsSection } from './events-section.tsx';
import { StockSections, type StockSectionsProps } from './stock-sections.tsx';

const models = Object.values(priceModels);
const modelOptions = models.map(({ id, label }) => ({ value: id, label }));
const { seed, bars, interval, startDate, calendar, hours, overnight } = marketFields;

const rounded = (value: unknown): number | undefined =>
  Number.isFinite(value) ? roundSignificant(Number(value), 3) : undefined;

export function MarketPanel(props: StockSectionsProps): ReactElement {
  const { studio } = props;
  const { spec } = studio;
  const shown = shownMarket(studio);
  const roster = useMemo(
    () => (shown ? rosterOf({ ...shown, stocks: entriesOf(shown).slice(0, maxQuotes) }) : []),
    [shown],
  );
  const model = models.find(({ id }) => id === spec.model) ?? priceModels.gbm;
  const scaled = model.scaled?.((roster.at(studio.view.stock) ?? roster.at(0))?.volatility ?? NaN);
  const params = Object.entries(model.params).filter(
    ([name]) => name !== 'df' || valueAt(spec, 'params.shocks') === 't',
  );

  return (
    <>
      <StockSections {...props} roster={roster} />
      <Section title="Model">
        <SpecField
          wide
          path="model"
          field={{ ...marketFields.model, help: model.story }}
          options={modelOptions}
          onChange={(id) => studio.setSpec(withValueAt({ ...spec, model: id }, 'params', undefined))}
        />
        {params.map(([name, field]) => (
          <SpecField
            key={`${model.id}.${name}`}
            path={`params.${name}`}
            field={{ ...field, default: field.default ?? rounded(scaled?.[name]) }}
          />
        ))}
        <SpecFields fields={{ seed }} />
      </Section>
      <Section title="Time">
        <SpecFields fields={{ bars, interval }} />
        <SpecField path="startDate" field={startDate} placeholder={shown?.startDate} />
        <SpecFields fields={spec.calendar === 'weekdays' ? { calendar, hours, overnight } : { calendar }} />
      </Section>
      <CorrelationSection {...props} />
      <EventsSection studio={studio} roster={roster} />
    </>
  );
}

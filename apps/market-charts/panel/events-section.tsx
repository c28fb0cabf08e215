import { Plus, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { timelineOf } from '../../../engine/market/bars/bar-source.ts';
import type { Listing } from '../../../engine/market/roster.ts';
import { eventFields } from '../../../engine/market/spec/events.ts';
import { dateText } from '../../../engine/series/time/dates.ts';
import { FieldControl, SpecField } from '../../../renderer/form/field-control.tsx';
import { Section, useBinding } from '../../../renderer/form/form.tsx';
import { IconButton } from '../../../renderer/kit/button.tsx';
import { MenuButton } from '../../../renderer/kit/menu.tsx';
import type { MarketStudio } from '../state.ts';
import { recordsIn } from './stock-edits.ts';

const titles = { crash: 'Crash', volatility: 'Spell of volatility', split: 'Split' };
type EventType = keyof typeof titles;
const eventTypes = Object.keys(titles) as EventType[];

function AffectedStocks({
  path,
  roster,
}: {
  readonly path: string;
  readonly roster: readonly Listing[];
}): ReactElement {
  const { value, error, onChange } = useBinding(path, 'Stocks');
  const chosen = Array.isArray(value) ? value.join(', ') : '';
  const labels = new Set(['', ...roster.map(({ symbol }) => symbol), chosen]);
  return (
    <FieldControl
      field={{ ...eventFields.crash.symbols, label: 'Stocks', help: 'The stocks that it touches.' }}
      options={[...labels].map((label) => ({ value: label, label: label || 'All' }))}
      value={chosen}
      error={error}
      onChange={(symbol) => onChange(symbol === undefined ? undefined : [symbol])}
    />
  );
}

export function EventsSection({
  studio,
  roster,
}: {
  readonly studio: MarketStudio;
  readonly roster: readonly Listing[];
}): ReactElement {
  const events = recordsIn(studio.spec.events);
  const add = (type: EventType): void => {
    const [first] = roster;
    const date = dateText(timelineOf(first).startOf(Math.floor(first.bars * 0.6)));
    // Fixes the start date: a default relative to today would move while the event's date stays.
    const startDate = studio.spec.startDate ?? first.startDate;
    studio.setSpec({ ...studio.spec, startDate, events: [...events, { type, date }] });
  };
  const remove = (index: number): void =>
    studio.setSpec({ ...studio.spec, events: events.toSpliced(index, 1) });

  return (
    <Section title="Events">
      {events.map((event, index) => {
        const type = eventTypes.find((known) => known === event.type) ?? 'crash';
        const fields = Object.entries(eventFields[type]).filter(
          ([name]) => name !== 'type' && name !== 'symbols',
        );
        return (
          <div key={index} className="market-event" role="group" aria-label={titles[type]}>
            <header>
              <h3>{titles[type]}</h3>
              <IconButton label="Remove event" icon={X} onClick={() => remove(index)} />
            </header>
            {fields.map(([name, field]) => (
              <SpecField key={name} path={`events.${index}.${name}`} field={field} wide={name === 'date'} />
            ))}
            <AffectedStocks path={`events.${index}.symbols`} roster={roster} />
          </div>
        );
      })}
      <div className="button-row">
        <MenuButton
          label="Add event"
          icon={Plus}
          disabled={roster.length === 0}
          entries={eventTypes.map((type) => ({ label: titles[type], onSelect: () => add(type) }))}
        />
      </div>
    </Section>
  );
}

import { memo, useEffect, useRef, type ReactElement, type ReactNode } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';

export interface ViewTab<Id extends string> {
  readonly id: Id;
  readonly label: string;
  /** Mounted only while its tab is chosen, in a flex column. */
  readonly content: ReactNode;
}

interface ViewTabsProps<Id extends string> {
  readonly tabs: readonly ViewTab<Id>[];
  /** One that is not among the tabs shows the first. */
  readonly selected: string;
  onSelect(id: Id): void;
}

type Named = readonly Pick<ViewTab<string>, 'id' | 'label'>[];

const namesOf = (tabs: Named): string => tabs.map(({ id, label }) => `${id} ${label}`).join();

// Rendering a tab again makes React Aria rebuild its collection, and then render everything a second time.
const TabStrip = memo(
  ({ tabs }: { readonly tabs: Named }) => (
    <TabList className="tab-list" aria-label="Views">
      {tabs.map(({ id, label }) => (
        <Tab key={id} id={id} className="tab">
          {label}
        </Tab>
      ))}
    </TabList>
  ),
  (before, after) => namesOf(before.tabs) === namesOf(after.tabs),
);

export function ViewTabs<Id extends string>({ tabs, selected, onSelect }: ViewTabsProps<Id>): ReactElement {
  const shown = tabs.find(({ id }) => id === selected) ?? tabs[0];
  const root = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // A preset or a session may open a tab that a narrow strip has scrolled out of sight.
    const frame = requestAnimationFrame(() =>
      root.current
        ?.querySelector('.tab[data-selected]')
        ?.scrollIntoView({ block: 'nearest', inline: 'nearest' }),
    );
    return () => cancelAnimationFrame(frame);
  }, [shown.id]);
  return (
    <Tabs
      ref={root}
      className="view-tabs"
      selectedKey={shown.id}
      onSelectionChange={(id) => onSelect(id as Id)}
    >
      <TabStrip tabs={tabs} />
      <TabPanel key={shown.id} id={shown.id} className="view-panel">
        {shown.content}
      </TabPanel>
    </Tabs>
  );
}

/** A view's own controls, above its picture. */
export function Toolbar({ children }: { readonly children: ReactNode }): ReactElement {
  return <div className="toolbar">{children}</div>;
}

import { Plus, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Listing } from '../../../engine/market/roster.ts';
import { stockFields } from '../../../engine/market/spec/market-fields.ts';
import { clamp } from '../../../engine/numbers/clamp.ts';
import { withCommas } from '../../../engine/numbers/format.ts';
import { maxQuotes, type Quote } from '../../../engine/series/views/quotes.ts';
import { SpecField } from '../../../renderer/form/field-control.tsx';
import { Section } from '../../../renderer/form/form.tsx';
import { valueAt, withValueAt } from '../../../renderer/form/spec-path.ts';
import { Button } from '../../../renderer/kit/button.tsx';
import type { EditedSpec } from '../../../renderer/studio/studio.ts';
import { Result } from '../result.tsx';
import type { MarketStudio } from '../state.ts';
import { withNewStock, withoutStock, withStockList, withSymbolInEvents } from './stock-edits.ts';
import { Watchlist } from './watchlist.tsx';

export interface StockSectionsProps {
  readonly studio: MarketStudio;
  readonly quotes: readonly Quote[];
  /** Stocks in the run on screen, listed or not. */
  readonly total: number;
}

const editable = ['symbol', 'name', 'sector', 'kind', 'startPrice', 'drift', 'volatility'] as const;

export function StockSections(
  props: StockSectionsProps & { readonly roster: readonly Listing[] },
): ReactElement {
  const { studio, quotes, total, roster } = props;
  const count = Array.isArray(studio.spec.stocks) ? studio.spec.stocks.length : total;
  const stock = clamp(studio.view.stock, 0, Math.max(0, Math.min(count, maxQuotes) - 1));
  const listing = roster.at(stock);
  const editList = (change: (spec: EditedSpec) => EditedSpec, gesture?: string): void =>
    studio.setSpec((spec) => change(withStockList(spec, Math.max(1, total))), { gesture });

  const edit = (name: (typeof editable)[number], value: unknown): void => {
    const path = `stocks.${stock}.${name}`;
    editList((spec) => {
      const edited = withValueAt(spec, path, value);
      const isRenamed = name === 'symbol' && value !== undefined;
      return isRenamed ? withSymbolInEvents(edited, valueAt(spec, path) ?? listing?.symbol, value) : edited;
    }, path);
  };
  const add = (): void => {
    editList(withNewStock);
    studio.setView({ stock: count });
  };

  return (
    <>
      <Section title="Watchlist">
        <Result runs={[studio.run]}>
          <Watchlist
            quotes={quotes}
            chosen={stock}
            onChoose={(chosen) => studio.setView({ stock: chosen })}
          />
        </Result>
        {total > quotes.length && (
          <p className="field-help">
            The first {quotes.length} of {withCommas(total)} stocks.
          </p>
        )}
        <div className="button-row">
          <Button icon={Plus} disabled={count >= maxQuotes} onClick={add}>
            Add stock
          </Button>
          <Button
            icon={Trash2}
            tone="quiet"
            disabled={count <= 1}
            onClick={() => editList((spec) => withoutStock(spec, stock, listing?.symbol))}
          >
            Remove stock
          </Button>
        </div>
      </Section>
      <Section title="Chosen stock">
        {editable.map((name) => {
          // A field that the stock leaves out shows the value that the run used.
          const isSet = valueAt(studio.spec, `stocks.${stock}.${name}`) !== undefined;
          const field = {
            ...stockFields[name],
            optional: false,
            default: isSet ? undefined : listing?.[name],
          };
          return (
            <SpecField
              key={`${stock}.${name}`}
              path={`stocks.${stock}.${name}`}
              field={field}
              onChange={(value) => edit(name, value)}
            />
          );
        })}
      </Section>
    </>
  );
}

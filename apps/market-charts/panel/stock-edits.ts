import { isRecord } from '../../../engine/spec/fields.ts';
import { withValueAt } from '../../../renderer/form/spec-path.ts';
import type { EditedSpec } from '../../../renderer/studio/studio.ts';

type Entry = Readonly<Record<string, unknown>>;

/** The records in a list of an edited spec, which may hold anything. */
export const recordsIn = (list: unknown): Entry[] =>
  Array.isArray(list) ? list.map((item) => (isRecord(item) ? item : {})) : [];

/** A spec that only counts its `total` stocks gets a list of them, so that each can be edited. */
export function withStockList(spec: EditedSpec, total: number): EditedSpec {
  if (Array.isArray(spec.stocks)) return spec;
  const stocks = Array.from({ length: total }, () =>
    spec.symbol === undefined ? {} : { symbol: spec.symbol },
  );
  return withValueAt(withValueAt({ ...spec, stocks }, 'count', undefined), 'symbol', undefined);
}

function withMatrix(spec: EditedSpec, change: (rows: unknown[][]) => unknown[][]): EditedSpec {
  const { correlation } = spec;
  const isMatrix = Array.isArray(correlation) && correlation.every(Array.isArray);
  return isMatrix ? { ...spec, correlation: change(correlation) } : spec;
}

/** Events follow a stock that is renamed, and go with one that is removed unless they touch others too. */
export function withSymbolInEvents(spec: EditedSpec, before: unknown, after: unknown): EditedSpec {
  if (!Array.isArray(spec.events)) return spec;
  const events = recordsIn(spec.events).flatMap((event) => {
    if (!Array.isArray(event.symbols)) return event;
    const symbols = event.symbols.flatMap((symbol: unknown) => (symbol === before ? (after ?? []) : symbol));
    return symbols.length > 0 ? { ...event, symbols } : [];
  });
  return { ...spec, events };
}

export function withNewStock(spec: EditedSpec): EditedSpec {
  return withMatrix({ ...spec, stocks: [...recordsIn(spec.stocks), {}] }, (rows) => [
    ...rows.map((row) => [...row, 0]),
    [...rows.map(() => 0), 1],
  ]);
}

export function withoutStock(spec: EditedSpec, index: number, symbol: string | undefined): EditedSpec {
  const rest = { ...spec, stocks: recordsIn(spec.stocks).toSpliced(index, 1) };
  const shrunk = withMatrix(rest, (rows) => rows.toSpliced(index, 1).map((row) => row.toSpliced(index, 1)));
  return withSymbolInEvents(shrunk, symbol, undefined);
}

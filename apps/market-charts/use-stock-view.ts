import type { presentation } from '../../engine/prices/views/presentation.ts';
import { useLatestAnswer } from '../../renderer/api/use-latest-answer.ts';
import { fetchView, type TabProps } from './state.ts';

type Views = typeof presentation.views;
type Analysis = 'statistics' | 'randomWalkTests' | 'resemblance' | 'fits';

export interface StockAnswer<Data> {
  readonly data: Data | undefined;
  /** The stock that `data` is of. */
  readonly series: string | undefined;
  readonly error: Error | undefined;
  readonly isPending: boolean;
}

/** A view of the chosen stock. Its name arrives with it, so that one stock's figures never stand under another's. */
export function useStockView<Name extends Analysis>(
  { studio, stock }: TabProps,
  name: Name,
): StockAnswer<Awaited<ReturnType<Views[Name]>>> {
  const id = studio.run.finished?.id;
  const { data, error, isPending } = useLatestAnswer(
    id === undefined ? undefined : { id, stock },
    (asked, signal) =>
      Promise.all([
        fetchView(asked, name, { stock: asked.stock } as never, { signal }),
        fetchView(asked, 'title', { stock: asked.stock }, { signal }),
      ]),
  );
  return { data: data?.[0], series: data?.[1], error, isPending };
}

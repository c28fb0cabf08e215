import { useMemo } from 'react';
import { api, type CallOptions } from '../api/client.ts';
import { useLatestAnswer } from '../api/use-latest-answer.ts';

type AnyViews = Record<string, (result: never, query: never, context: never) => unknown>;
type Query<View extends AnyViews[string]> = Parameters<View>[1] extends undefined
  ? object
  : Parameters<View>[1];
type Data<View extends AnyViews[string]> = Awaited<ReturnType<View>>;

interface HeldRun {
  readonly id: string;
}

export interface ViewAnswer<Run, ViewQuery, ViewData> {
  /** The newest answer, which stays until the next arrives. */
  readonly data: ViewData | undefined;
  /** The run and the query that `data` belongs to. Draw with these, as they may be older than those passed in. */
  readonly run: Run | undefined;
  readonly query: ViewQuery | undefined;
  readonly error: Error | undefined;
  readonly isPending: boolean;
}

export interface ViewClient<Views extends AnyViews> {
  /** Asks again whenever the run or the query's JSON changes. With no run or no query it waits. */
  useView<Run extends HeldRun, Name extends keyof Views & string>(
    run: Run | undefined,
    name: Name,
    query: Query<Views[Name]> | undefined,
  ): ViewAnswer<Run, Query<Views[Name]>, Data<Views[Name]>>;
  fetchView<Name extends keyof Views & string>(
    run: HeldRun,
    name: Name,
    query: Query<Views[Name]>,
    options?: CallOptions,
  ): Promise<Data<Views[Name]>>;
}

function fetchView(run: HeldRun, name: string, query: unknown, options?: CallOptions): Promise<unknown> {
  return api('runs.view', { runId: run.id, name, query }, options);
}

function useView(
  run: HeldRun | undefined,
  name: string,
  query: unknown,
): ViewAnswer<HeldRun, unknown, unknown> {
  // The id alone says whether the run changed, and its spec may be megabytes.
  const question =
    run && query !== undefined ? { run, name, query, toJSON: () => [run.id, name, query] } : undefined;
  const { data, asked, error, isPending } = useLatestAnswer(question, (next, signal) =>
    fetchView(next.run, next.name, next.query, { signal }),
  );
  return useMemo(() => {
    const answered = asked?.name === name ? asked : undefined;
    return { data: answered && data, run: answered?.run, query: answered?.query, error, isPending };
  }, [asked, data, error, isPending, name]);
}

/** `export const { useView, fetchView } = viewClient<typeof presentation.views>()`, with a type-only import. */
export function viewClient<Views extends AnyViews>(): ViewClient<Views> {
  return { useView, fetchView } as ViewClient<Views>;
}

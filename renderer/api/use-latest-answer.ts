import { useEffect, useRef, useState } from 'react';

/** A request still unanswered after this long is dropped for a newer one. A quicker one finishes first. */
const patienceMs = 400;

export interface Answer<Question, Data> {
  /** The newest answer. It stays while the next is on its way. */
  readonly data: Data | undefined;
  /** What `data` answers, which may be an earlier question. */
  readonly asked: Question | undefined;
  readonly error: Error | undefined;
  readonly isPending: boolean;
}

/**
 * Asks whenever the question's JSON changes, one request at a time and always the newest next. A drag so gets
 * a steady stream of answers, where cancelling at each change would give none.
 */
export function useLatestAnswer<Question, Data>(
  question: Question | undefined,
  ask: (question: Question, signal: AbortSignal) => Promise<Data>,
): Answer<Question, Data> {
  const key = JSON.stringify(question);
  const [answer, setAnswer] = useState<{ key?: string; asked?: Question; data?: Data; error?: Error }>({});
  const newest = useRef({ key, question, ask });
  const inFlight = useRef<{ key: string; controller: AbortController; since: number }>(undefined);
  useEffect(() => {
    newest.current = { key, question, ask };
  });

  useEffect(() => {
    const askNewest = async (): Promise<void> => {
      const sent = newest.current;
      if (sent.question === undefined) return;
      const controller = new AbortController();
      inFlight.current = { key: sent.key, controller, since: performance.now() };
      try {
        setAnswer({
          key: sent.key,
          asked: sent.question,
          data: await sent.ask(sent.question, controller.signal),
        });
      } catch (error) {
        const stillMatters = !controller.signal.aborted && newest.current.key === sent.key;
        if (stillMatters) setAnswer((old) => ({ ...old, key: sent.key, error: error as Error }));
      }
      inFlight.current = undefined;
      if (newest.current.key !== sent.key || controller.signal.aborted) void askNewest();
    };

    const busy = inFlight.current;
    if (!busy) return void askNewest();
    if (busy.key === key) return;
    const timer = setTimeout(() => busy.controller.abort(), busy.since + patienceMs - performance.now());
    return () => clearTimeout(timer);
  }, [key]);

  useEffect(
    () => () => {
      newest.current = { ...newest.current, question: undefined };
      inFlight.current?.controller.abort();
    },
    [],
  );

  const isCurrent = answer.key === key;
  return {
    data: answer.data,
    asked: answer.asked,
    error: isCurrent ? answer.error : undefined,
    isPending: question !== undefined && !isCurrent,
  };
}

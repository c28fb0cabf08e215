import { useCallback, useEffect, useRef, useState } from 'react';
import type { TickMessage } from '../../../engine/market/live/stock-messages.ts';
import { InputError } from '../../../engine/spec/input-error.ts';
import type { CallOutput } from '../../../main/host/calls.ts';
import { api } from '../../../renderer/api/client.ts';
import { showError } from '../../../renderer/kit/toast.tsx';

type Status = CallOutput<'feed.status'>;

export interface FeedSwitch {
  readonly isOn: boolean;
  /** Where it can be read, once it is on. */
  readonly url: string | undefined;
  /** False when another window or a script plays the feed that is on. */
  readonly isOurs: boolean;
  /** What is wrong with the port that was last asked for. */
  readonly portProblem: string | undefined;
  /** Switches it on, or moves it. Port 0 is any free one. */
  open(port: unknown): void;
  close(): void;
  /** Does nothing while the feed is not this page's. */
  send(ticks: readonly TickMessage[]): Promise<void>;
}

/** Tells this page from others on the same server. */
const sender = crypto.randomUUID();
const off: Status = { url: undefined };

/** The WebSocket feed. It carries what this page plays, and so ends with the page. */
export function useFeedSwitch(): FeedSwitch {
  const [status, setStatus] = useState(off);
  /** What the switch shows until the server has answered. */
  const [wanted, setWanted] = useState<boolean>();
  const [portProblem, setPortProblem] = useState<string>();
  const line = useRef({ status, queue: Promise.resolve() });

  /** One request at a time, so that ticks arrive in order. */
  const inTurn = useCallback((request: (before: Status) => Promise<Status>): Promise<void> => {
    const { current } = line;
    return (current.queue = current.queue.then(async () => {
      const before = current.status;
      const after = await request(before).catch((error: unknown) => {
        if (before.url) showError(error);
        return off;
      });
      if (after.url !== before.url || after.sender !== before.sender) setStatus((current.status = after));
    }));
  }, []);

  useEffect(() => {
    const background = { background: true };
    const refresh = (): void => void inTurn(() => api('feed.status', {}, background));
    const leave = (): void => {
      if (line.current.status.sender === sender) api('feed.stop', { sender }, background).catch(() => {});
    };
    const listening = new AbortController();
    addEventListener('focus', refresh, listening);
    addEventListener('pagehide', leave, listening);
    refresh();
    return () => listening.abort();
  }, [inTurn]);

  const send = useCallback(
    (ticks: readonly TickMessage[]) =>
      inTurn(async (before) =>
        before.sender === sender
          ? api('feed.send', { sender, messages: ticks.map((tick) => ({ ...tick })) }, { background: true })
          : before,
      ),
    [inTurn],
  );
  const flip = (isOn: boolean, request: () => Promise<Status>): void => {
    setWanted(isOn);
    setPortProblem(undefined);
    void inTurn((before) =>
      request().catch((error: unknown) => {
        if (error instanceof InputError) setPortProblem(error.message.replace(/^port/, 'Port'));
        else showError(error);
        return before;
      }),
    ).then(() => setWanted(undefined));
  };

  return {
    isOn: wanted ?? status.url !== undefined,
    url: status.url,
    isOurs: status.sender === sender,
    portProblem,
    open: (port) => flip(true, () => api('feed.follow', { sender, port })),
    close: () => flip(false, () => api('feed.stop', {})),
    send,
  };
}

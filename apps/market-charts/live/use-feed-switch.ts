import { useEffect, useState } from 'react';
import { api } from '../../../renderer/api/client.ts';
import { showError } from '../../../renderer/kit/toast.tsx';
import { shownMarket, type MarketStudio } from '../state.ts';

export interface FeedSwitch {
  readonly isOn: boolean;
  /** Where it can be read, once it is on. */
  readonly url: string | undefined;
  set(isOn: boolean): void;
}

/** The WebSocket feed. It follows the market on screen, and stays on when the page is left. */
export function useFeedSwitch(studio: MarketStudio): FeedSwitch {
  const [{ isOn, url }, setFeed] = useState<{ isOn: boolean; url?: string }>({ isOn: false });
  const spec = shownMarket(studio);
  const rate = 1000 / studio.view.ticksPerSecond;

  useEffect(() => {
    api('feed.status', {}, { background: true }).then(
      (status) => status.url && setFeed({ isOn: true, ...status }),
      () => {},
    );
  }, []);

  useEffect(() => {
    if (!isOn || !spec) return;
    const request = new AbortController();
    api('feed.start', { spec, options: { resume: true, rate } }, request).then(
      (status) => setFeed({ isOn: true, ...status }),
      (error: unknown) => {
        if (request.signal.aborted) return;
        setFeed({ isOn: false });
        showError(error);
        void api('feed.stop', {}).catch(() => {});
      },
    );
    return () => request.abort();
  }, [isOn, spec, rate]);

  return {
    isOn,
    url,
    set(next) {
      setFeed({ isOn: next });
      if (!next) api('feed.stop', {}).catch(showError);
    },
  };
}

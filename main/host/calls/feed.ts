import { z } from 'zod';
import { parseFeed } from '../../../engine/market/live/feed-settings.ts';
import { serveFeed, type FeedServer } from '../../feed/feed-server.ts';
import { nodeCall, type NodeServices } from '../services.ts';

/** One feed for each open suite. Kept as a promise, so that calls in quick succession take turns. */
const servers = new WeakMap<NodeServices, Promise<FeedServer | undefined>>();

function change(
  services: NodeServices,
  step: (server: FeedServer | undefined) => Promise<FeedServer | undefined>,
): Promise<{ url: string | undefined }> {
  if (!servers.has(services)) services.onClose(async () => void (await change(services, stop)));
  const next = (servers.get(services) ?? Promise.resolve(undefined)).then(step);
  servers.set(
    services,
    next.catch(() => undefined),
  );
  return next.then((server) => ({ url: server?.url }));
}

async function stop(server: FeedServer | undefined): Promise<undefined> {
  await server?.close();
}

const record = z.record(z.string(), z.unknown());

export const feedCalls = {
  /** Switches the feed on, or gives a running one a new market at the same address. */
  'feed.start': nodeCall(z.object({ spec: record, options: record }), ({ spec, options }, { services }) => {
    const feed = parseFeed(spec, options);
    return change(services, async (server) => {
      server?.play(feed);
      return server ?? serveFeed(feed, 0);
    });
  }),
  'feed.stop': nodeCall(z.object({}), (_, { services }) => change(services, stop)),
  'feed.status': nodeCall(z.object({}), (_, { services }) => change(services, async (server) => server)),
};

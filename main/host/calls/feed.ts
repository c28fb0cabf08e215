import { z } from 'zod';
import { parseFeed } from '../../../engine/market/live/feed-settings.ts';
import { portField, serveFeed, type FeedServer } from '../../feed/feed-server.ts';
import { nodeCall, type NodeServices } from '../services.ts';

interface OpenFeed {
  readonly server: FeedServer;
  /** The page whose ticks it passes on. Left out, it plays a market by itself. */
  readonly sender?: string;
}

/** One feed for each open suite. Kept as a promise, so that calls in quick succession take turns. */
const feeds = new WeakMap<NodeServices, Promise<OpenFeed | undefined>>();

/** A step that fails leaves the feed as it was. */
async function change(
  services: NodeServices,
  step: (open: OpenFeed | undefined) => Promise<OpenFeed | undefined>,
): Promise<{ url: string | undefined; sender?: string }> {
  if (!feeds.has(services)) services.onClose(async () => void (await change(services, stop)));
  const before = feeds.get(services) ?? Promise.resolve(undefined);
  const next = before.then(step);
  feeds.set(
    services,
    next.catch(() => before),
  );
  const open = await next;
  return { url: open?.server.url, sender: open?.sender };
}

async function stop(open: OpenFeed | undefined): Promise<undefined> {
  await open?.server.close();
}

const record = z.record(z.string(), z.unknown());
const sender = z.string().max(100);

export const feedCalls = {
  /** Plays a market to each client from its start. A feed that is on keeps its address. */
  'feed.start': nodeCall(z.object({ spec: record, options: record }), ({ spec, options }, { services }) => {
    const feed = parseFeed(spec, options);
    return change(services, async (open) => {
      open?.server.play(feed);
      return { server: open?.server ?? (await serveFeed(feed, 0)) };
    });
  }),

  /** Opens the feed for the ticks of one page. With port 0, a feed that is on keeps its address. */
  'feed.follow': nodeCall(z.object({ sender, port: z.unknown() }), (input, { services }) => {
    const port = portField.parse(input.port, 'port');
    return change(services, async (open) => {
      const stays = open && (port === 0 || port === open.server.port);
      const server = stays ? open.server : await serveFeed(undefined, port);
      if (stays) server.play(undefined);
      else await stop(open);
      return { server, sender: input.sender };
    });
  }),

  /** Two pages' ticks never mix: those of a page that has lost the feed are dropped. */
  'feed.send': nodeCall(z.object({ sender, messages: z.array(record) }), (input, { services }) =>
    change(services, async (open) => {
      if (open?.sender === input.sender) open.server.relay(input.messages);
      return open;
    }),
  ),

  /** With `sender`, it stops only that page's feed. */
  'feed.stop': nodeCall(z.object({ sender: sender.optional() }), (input, { services }) =>
    change(services, async (open) =>
      input.sender === undefined || input.sender === open?.sender ? stop(open) : open,
    ),
  ),
  'feed.status': nodeCall(z.object({}), (_, { services }) => change(services, async (open) => open)),
};

import { once } from 'node:events';
import type { Command } from 'commander';
import { feedNotes } from '../../../engine/market/live/feed-notes.ts';
import { feedFields, parseFeed, type Feed } from '../../../engine/market/live/feed-settings.ts';
import { feedBatches } from '../../../engine/market/live/feed.ts';
import { priceModels } from '../../../engine/market/models/registry.ts';
import { isRecord, text } from '../../../engine/spec/fields.ts';
import { refuse } from '../../../engine/spec/input-error.ts';
import { portField, serveFeed } from '../../feed/feed-server.ts';
import { addMarketFlags } from '../market-flags.ts';
import { readSpec } from '../../files/read-spec.ts';
import { addFieldFlags } from '../field-flags.ts';
import { addModelFlags } from '../model-flags.ts';
import { interruptSignal, warn, writeToStdout } from '../terminal.ts';

const examples = `
With no --bars, the feed runs until it is stopped or its reader goes away.

Examples:
  meander stream --count 3 --seed 1 --interval 1m --tick-model fair
  meander stream garch --symbol ACME --emit bars --rate 0 --limit 1000
  meander stream --spec market.json --resume --tick-model fair --rate 50-200 --port 8080`;

const specField = text({
  label: 'Spec',
  help: 'A market spec file, or - for standard input. Flags go on top.',
});

async function* jsonLines(feed: Feed, signal: AbortSignal): AsyncIterable<string> {
  for await (const batch of feedBatches(feed, signal)) {
    yield batch.map((message) => `${JSON.stringify(message)}\n`).join('');
  }
}

export function define(command: Command): void {
  const readFeed = addFieldFlags(command, { ...feedFields, port: portField, spec: specField }, 'Feed:');
  const readMarket = addMarketFlags(command);
  const readParams = addModelFlags(command, Object.values(priceModels));
  command.addHelpText('after', examples).action(async () => {
    const { port, spec: file, ...options } = readFeed();
    const base = typeof file === 'string' ? (await readSpec(file)).spec : {};
    if (!isRecord(base)) throw refuse('', base, 'an object such as {"type": "market"}');
    const market = readMarket(readParams, base);
    const feed = parseFeed(market, options);
    const server = port === undefined ? undefined : await serveFeed(feed, portField.parse(port, 'port'));
    if (market.seed === undefined) warn(`seed ${feed.spec.seed}`);
    feedNotes(feed).forEach(warn);

    const signal = interruptSignal();
    if (!server) return writeToStdout(jsonLines(feed, signal));
    await writeToStdout([`${server.url}\n`]);
    if (!signal.aborted) await once(signal, 'abort');
    await server.close();
  });
}

import { optional, race, sameLaw, timed } from '../measure.ts';
import { builtLibrary } from '../product.ts';
import { atLeast, count, nanoseconds, skipped, type Case } from '../row.ts';

interface Closes {
  readonly bars: readonly { readonly close: number }[];
}

const sampled = 20_000;

/** Over ten bars, which evens out the rounding of prices to cents. */
const logReturns = (closeAt: (bar: number) => number): number[] =>
  Array.from({ length: sampled / 10 }, (_, index) =>
    Math.log(closeAt(10 * index + 10) / closeAt(10 * index)),
  );

const ofObjects = ({ bars }: Closes): number[] => logReturns((bar) => bars[bar].close);

export const market: Case = async function* ({ quick }) {
  const { generateMarketColumns, generateStock } = await builtLibrary();
  const peerPackage = await optional<{ generateStock(options: object): Closes }>('stock-market-gen');
  const bars = quick ? 100_000 : 1_000_000;
  const options = { seed: 1, bars, startPrice: 400, drift: 0.05, volatility: 0.3, interval: 60_000 };
  const [columns, objects, peer] = await race(
    [
      timed(
        () => generateMarketColumns({ ...options, count: 1 }),
        ([stock]) => logReturns((bar) => stock.bars.close[bar]),
      ),
      timed(() => generateStock(options), ofObjects),
      peerPackage && timed(() => peerPackage.generateStock(options), ofObjects),
    ],
    quick ? 1 : 3,
  );
  for (const [form, ours, target] of [
    ['columns', columns, 10],
    ['objects', objects, 2],
  ] as const) {
    yield {
      work: `${count(bars)} OHLCV bars as ${form}, one thread`,
      ours: `${nanoseconds(ours.seconds, bars)} a bar`,
      ...(peer
        ? {
            peer: `stock-market-gen ${nanoseconds(peer.seconds, bars)}`,
            ...atLeast(peer.seconds / ours.seconds, target, sameLaw(ours.sample, peer.sample)),
          }
        : skipped('stock-market-gen')),
    };
  }
};

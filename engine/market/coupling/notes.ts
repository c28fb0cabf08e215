import { clamp } from '../../numbers/clamp.ts';
import { formatFixed, formatNumber, withCommas } from '../../numbers/format.ts';
import { timelineOf } from '../bars/bar-source.ts';
import { priceModels } from '../models/registry.ts';
import { isSimulated, type Listing } from '../roster.ts';
import { isCorrelated } from '../spec/correlation.ts';
import type { MarketSpec } from '../spec/market-spec.ts';
import type { Couplings } from './coupling.ts';
import { askedCorrelation } from './loadings.ts';
import { pilotCorrelation, type Pilot } from './pilot.ts';
import { pairsOf, representatives } from './representatives.ts';

/** A correlation that is further than this from the one asked for gets a note. */
const noticeable = 0.03;
const maxPilots = 24;
const pilotSteps = 2_000_000;
const maxNotes = 3;

/** A pair that stands for all with the same models and parameters and the same sign of correlation. */
export interface Suspect {
  readonly symbols: string;
  readonly asked: number;
  /** What the jumps make of it. */
  readonly expected: number;
  readonly hasJumps: boolean;
  /** How many pairs it stands for. */
  readonly pairs: number;
  /** Where the variances or pulls of the two may part ways. `expected` moves by `slope` × what it finds missing. */
  readonly pilot?: Omit<Pilot, 'maxSteps'> & { readonly slope: number };
}

const isPlain = ({ model }: Listing): boolean => model === 'gbm' || priceModels[model].jumps !== undefined;

/** The pair of each kind that is likeliest to miss its correlation. */
export function suspectsOf(
  spec: MarketSpec,
  listings: readonly Listing[],
  { stocks, jumpPlan }: Couplings,
): Suspect[] {
  if (!isCorrelated(spec.correlation)) return [];
  const askedOf = askedCorrelation(spec);
  const kinds = listings.map(({ model, params }) => JSON.stringify([model, params]));
  const worst = new Map<string, { i: number; j: number; rank: number; pairs: number }>();
  const figures = (i: number, j: number): Record<'asked' | 'shocks' | 'slope' | 'expected', number> => {
    const asked = askedOf(i, j);
    const shocks = jumpPlan?.shocks(i, j) ?? asked;
    const { slope, intercept } = jumpPlan?.line(i, j) ?? { slope: 1, intercept: 0 };
    return { asked, shocks, slope, expected: slope * shocks + intercept };
  };
  for (const [i, j] of pairsOf(representatives(spec, listings))) {
    const { asked, expected } = figures(i, j);
    const miss = Math.abs(expected - asked);
    if (miss <= noticeable && (asked === 0 || (isPlain(listings[i]) && isPlain(listings[j])))) continue;
    // With the same parameters, the calmest stocks' variances move the most for their size.
    const rank = miss + 0.1 * Math.abs(asked) - 1e-6 * (listings[i].volatility + listings[j].volatility);
    const kind = `${[kinds[i], kinds[j]].sort().join()} ${Math.sign(asked)}`;
    const known = worst.get(kind) ?? { i, j, rank, pairs: 0 };
    worst.set(kind, { ...(rank > known.rank ? { i, j, rank } : known), pairs: known.pairs + 1 });
  }

  const chosen = [...worst.values()].sort((a, b) => b.rank - a.rank).slice(0, maxPilots);
  return chosen.map(({ i, j, pairs }) => {
    const { asked, shocks, slope, expected } = figures(i, j);
    const pair = [listings[i], listings[j]] as const;
    const sharesStream =
      pair[0].model === pair[1].model &&
      stocks[i].sharedStream !== undefined &&
      stocks[i].sharedStream === stocks[j].sharedStream;
    const closeEnough = noticeable - Math.abs(expected - asked);
    const { barYears } = timelineOf(pair[0]);
    return {
      symbols: `${pair[0].symbol} and ${pair[1].symbol}`,
      asked,
      expected,
      hasJumps: Math.abs(expected - asked) > noticeable / 2,
      pairs,
      pilot: pair.every(isPlain) ? undefined : { pair, shocks, slope, sharesStream, barYears, closeEnough },
    };
  });
}

function reasonFor({ hasJumps, pilot }: Suspect): string {
  if (hasJumps || !pilot) return 'their jumps are too large for their other moves to make up the difference';
  const pulls = pilot.pair.every((listing) => isPlain(listing) || listing.model === 'mean-reverting');
  return pulls ? 'the pull to a level moves them apart' : 'their volatilities rise and fall apart';
}

/** Gives the correlation that returns will have, where that is not the one asked for. It may take a few tenths of a second. */
export function shortfallNotes(suspects: readonly Suspect[]): string[] {
  const maxSteps = pilotSteps / suspects.length;
  return suspects
    .map((suspect) => {
      const { pilot, expected, asked } = suspect;
      const missing = pilot ? pilot.slope * (pilotCorrelation({ ...pilot, maxSteps }) - pilot.shocks) : 0;
      const figure = clamp(expected + missing, -1, 1);
      return { suspect, figure, miss: Math.abs(figure - asked) };
    })
    .filter(({ miss }) => miss > noticeable)
    .sort((a, b) => b.miss - a.miss)
    .slice(0, maxNotes)
    .map(({ suspect, figure }) => {
      const { symbols, asked, pairs } = suspect;
      const others = pairs > 1 ? ' Other pairs like them may miss it too.' : '';
      return `The returns of ${symbols} will have a correlation of about ${formatFixed(figure, 2)}, not the ${formatNumber(asked)} asked for: ${reasonFor(suspect)}.${others}`;
    });
}

export function ownPriceNotes(spec: MarketSpec, listings: readonly Listing[]): string[] {
  if (!isCorrelated(spec.correlation) || listings.length < 2) return [];
  const own = listings.filter((listing) => !isSimulated(listing)).map(({ symbol }) => symbol);
  if (own.length === 0) return [];
  const who = own.length > 3 ? `${withCommas(own.length)} stocks` : own.join(', ');
  return [
    `The prices of ${who} are your own, and take no part in the correlation: no simulated stock follows them.`,
  ];
}

import type { Stream } from '../../random/stream.ts';
import type { Timeline } from '../../series/time/timeline.ts';
import { toModelShocks, type Coupling } from '../coupling/coupling.ts';
import { gbm } from '../models/gbm.ts';
import type { PriceModel, Process, Steps } from '../models/model.ts';
import { modelOf, type Listing } from '../roster.ts';
import { noises, streamOf, uses } from '../streams.ts';
import { scratch, timelineOf } from './bar-source.ts';
import { addJumps, type BarJumps, type JumpLaw } from './jumps.ts';
import { applyEffects, scheduleOf, type Effect } from './schedule.ts';
import { addScaled, blockBars, type ShockMixer } from './shock-mixer.ts';

/** A stock's model on its way through time, a block of bars at a time. It works in `scratch`. */
export class ModelPath {
  readonly timeline: Timeline;
  readonly effects: readonly Effect[];
  readonly model: PriceModel;
  readonly leverage: number;
  readonly jumpLaw: JumpLaw;
  readonly #listing: Listing;
  readonly #coupling: Coupling;
  readonly #mixer: ShockMixer;
  readonly #process: Process;
  readonly #stream: Stream;
  readonly #gapStream: Stream;
  readonly #clock: BarJumps['clock'];

  constructor(listing: Listing, coupling: Coupling, mixer: ShockMixer) {
    const { owner, market, volatility } = listing;
    const { model, params } = modelOf(listing);
    const { sharedStream, jumpSources } = coupling;
    const isShared = market !== undefined && sharedStream !== undefined;
    this.#listing = listing;
    this.#coupling = coupling;
    this.#mixer = mixer;
    this.timeline = timelineOf(listing);
    this.effects = scheduleOf(listing, this.timeline);
    this.model = jumpSources ? gbm : model;
    this.leverage = model.leverage?.(params) ?? 0;
    this.jumpLaw = model.jumps?.(params) ?? { rate: 0, mean: 0, sd: 0 };
    this.#clock = isShared ? { owner: market, use: uses.sharedProcess } : { owner, use: uses.process };
    this.#stream = streamOf(this.#clock.owner, this.#clock.use, sharedStream);
    this.#gapStream = streamOf(owner, uses.gap);
    this.#process = this.model.process(params, volatility);
    this.#process.start(this.#stream);
  }

  /** Fills in the timing and the shocks of a block, one bar for each place in `time`. */
  draw(block: number, time: Float64Array): void {
    const { years, risk, overnight, shocks } = scratch;
    const count = time.length;
    this.timeline.fill({ time, years, risk, overnight }, block * blockBars, count);
    scratch.marketRisk.set(risk.subarray(0, count));
    // A volatility event scales the length of the model's steps, which does not change the mean price.
    applyEffects(this.effects, 'risk', block * blockBars, risk);
    for (let factor = 0; factor < this.model.factors; factor++) {
      this.#mixer.mix(this.#coupling.loadings, factor, block, shocks[factor].subarray(0, count));
    }
    if (this.#coupling.isRotated) toModelShocks(shocks, this.leverage, count);
  }

  /**
   * Draws the noise that sets each open, as correlated as the bar's shock: independent noise would cancel in an
   * index, whose gap would then tell its day. `own` receives noise that is the stock's alone.
   */
  drawGaps(block: number, count: number, own: Float64Array): void {
    const { overnight, gapShocks } = scratch;
    const { loadings, isAlone } = this.#coupling;
    for (let i = 0; i < count; i++) own[i] = overnight[i] === 0 ? 0 : this.#gapStream.normal();
    if (isAlone) gapShocks.set(own.subarray(0, count));
    else this.#mixer.mix(loadings, noises.gap[0], block, gapShocks.subarray(0, count));
  }

  /** Fills in the returns, with their drift, and the variances of a block's first bars. Gives the jumps in them. */
  advance(block: number, count: number, listsJumps: boolean): BarJumps[] {
    const { years, risk, shocks, returns, variances } = scratch;
    const { jumpSources, loadings } = this.#coupling;
    const jumpCounts = listsJumps && this.model.jumps ? scratch.jumpCounts.fill(0) : undefined;
    const steps = { years: risk, marketYears: scratch.marketRisk, shocks, returns, variances, jumpCounts };
    this.step(steps, count);
    const jumps = jumpSources ? addJumps(jumpSources, this.jumpLaw, steps, block, count) : [];
    for (let bar = 0; jumpCounts && bar < count; bar++) {
      if (jumpCounts[bar] === 0) continue;
      const marks = Math.sqrt(jumpCounts[bar]) * shocks[1][bar];
      jumps.push({ bar, count: jumpCounts[bar], marks, clock: this.#clock, loadings });
    }
    addScaled(returns.subarray(0, count), this.#listing.drift, years);
    return jumps;
  }

  /** Takes steps of any length from where the model stands. */
  step(steps: Steps, count: number): void {
    const marketYears = this.#coupling.keepsMarketTime ? steps.marketYears : undefined;
    this.#process.advance({ ...steps, marketYears }, count, this.#stream);
  }
}

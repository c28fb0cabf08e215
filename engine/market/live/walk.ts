import { seedKey } from '../../random/stream.ts';
import { choice, flag, number, parseFields } from '../../spec/fields.ts';
import { refuse } from '../../spec/input-error.ts';
import { seedField, type Seed } from '../../spec/seed.ts';
import { streamOf, uses } from '../streams.ts';
import { Pacer, rateField, type Rate } from './pace.ts';

export interface WalkParams {
  /** Milliseconds between results. Default 100. */
  rate?: Rate;
  /** `positive` and `negative` fold the value onto that side of zero. Default `normal`. */
  type?: 'normal' | 'positive' | 'negative';
  /** The starting value. Default 0. */
  base?: number;
  /** A step's standard deviation is `base / scale`, or 1 where `base` is 0. Default 100. */
  scale?: number;
  /** `false` asks for quantum numbers, under Node only. Default `true`. */
  pseudo?: boolean;
  /** Left out, a fresh one, which `Walk.seed` reports. */
  seed?: Seed;
}

interface Events {
  result: number;
  error: Error;
}

type Listener<Name extends keyof Events> = (value: Events[Name]) => void;

const walkFields = {
  rate: rateField,
  type: choice(['normal', 'positive', 'negative'], {
    label: 'Type',
    help: 'The sign of results.',
    default: 'normal',
  }),
  base: number({ label: 'Base', help: 'The starting value.', default: 0 }),
  scale: number({ label: 'Scale', help: 'The larger, the calmer.', default: 100, above: 0 }),
  pseudo: flag({ label: 'Pseudo', help: 'Seeded numbers, or quantum ones.', default: true }),
  seed: seedField,
};

const folds = {
  normal: (value: number) => value,
  positive: Math.abs,
  negative: (value: number) => -Math.abs(value),
};

/**
 * A timed random walk with the interface of the random-walk package. Each result is `base + sum × base / scale`,
 * or the bare sum where `base` is 0, and the sum is of standard normal steps.
 * @example
 * const walk = new Walk().on('result', console.log);
 * walk.get('walk', { base: 100, rate: 50, seed: 1 });
 * setTimeout(() => walk.stop(), 1000);
 */
export class Walk {
  /** The seed of the latest `get`, unless it used quantum numbers. */
  seed: Seed | undefined;
  readonly #listeners: { [Name in keyof Events]: Map<Listener<Name>, 'on' | 'once'> } = {
    result: new Map(),
    error: new Map(),
  };
  #running: AbortController | undefined;

  /** `error` ends the walk. With no listener for it, the error is left unhandled. */
  on<Name extends keyof Events>(event: Name, listener: Listener<Name>): this {
    this.#listeners[event]?.set(listener, 'on');
    return this;
  }

  once<Name extends keyof Events>(event: Name, listener: Listener<Name>): this {
    this.#listeners[event]?.set(listener, 'once');
    return this;
  }

  off<Name extends keyof Events>(event: Name, listener: Listener<Name>): this {
    this.#listeners[event]?.delete(listener);
    return this;
  }

  /** The same as `on`. */
  addListener<Name extends keyof Events>(event: Name, listener: Listener<Name>): this {
    return this.on(event, listener);
  }

  /** The same as `off`. Node's `events.once` and `events.on` call it. */
  removeListener<Name extends keyof Events>(event: Name, listener: Listener<Name>): this {
    return this.off(event, listener);
  }

  /** Of one event, or of both. The walk goes on until `stop`. */
  removeAllListeners(event?: keyof Events): this {
    for (const name of event ? [event] : (['result', 'error'] as const)) this.#listeners[name]?.clear();
    return this;
  }

  /**
   * Starts the walk from its base, in place of any that is running.
   *
   * @param name Always `walk`, as in the random-walk package.
   * @param params The pace, the base and scale, and the seed.
   * @throws InputError naming the parameter that is wrong.
   * @example
   * const walk = new Walk().on('result', console.log).get('walk', { base: 100, seed: 1 });
   * setTimeout(() => walk.stop(), 1000);
   */
  get(name: 'walk' = 'walk', params: WalkParams = {}): this {
    if (name !== 'walk') throw refuse('name', name, '"walk", with the parameters after it');
    const { rate, type, base, scale, pseudo, seed } = parseFields(walkFields, params);
    const running = new AbortController();
    const { signal } = running;
    const owner = { key: seedKey(seed), index: 0 };
    const steps = streamOf(owner, uses.walk);
    const nextStep = pseudo ? () => steps.normal() : this.quantumSteps?.(signal);
    if (!nextStep) throw refuse('pseudo', pseudo, 'true in a browser, which cannot ask for quantum numbers');
    this.stop();
    this.#running = running;
    this.seed = pseudo ? seed : undefined;

    const play = async (): Promise<void> => {
      const pacer = new Pacer(rate, streamOf(owner, uses.pace), signal);
      for (let sum = 0; ;) {
        pacer.advance();
        if (pacer.mustWait) await pacer.wait();
        if (!signal.aborted) sum += await nextStep();
        if (signal.aborted) return;
        this.#emit('result', folds[type](base === 0 ? sum : base + (sum * base) / scale));
      }
    };
    void play().catch((error: Error) => {
      if (signal.aborted && error.name === 'AbortError') return;
      if (this.#listeners.error.size === 0) throw error;
      this.#emit('error', error);
    });
    return this;
  }

  /** No result comes after this, and nothing is left to keep the process alive. */
  stop(): this {
    this.#running?.abort();
    return this;
  }

  /** Gives the function that draws each step when `pseudo` is false. */
  protected quantumSteps?(signal: AbortSignal): () => Promise<number>;

  #emit<Name extends keyof Events>(event: Name, value: Events[Name]): void {
    for (const [listener, kind] of [...this.#listeners[event]]) {
      if (kind === 'once') this.off(event, listener);
      listener(value);
    }
  }
}

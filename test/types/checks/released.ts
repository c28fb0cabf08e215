// Programs that compiled and ran on release 1.0.
import {
  fitModel,
  generateMarket,
  generateMarketColumns,
  generateStock,
  lookAlike,
  readPrices,
  run,
  runToFile,
  streamMarket,
  type GridInput,
  type MarketEvent,
  type MarketInput,
  type MarketOptions,
  type Output,
  type PricesInput,
  type ReadOptions,
  type ScenarioInput,
  type Spec,
  type StepFunction,
  type StockOptions,
  type WalkInput,
} from 'meander';

declare const name: string;
declare const yes: boolean;
declare const unchecked: unknown;
declare const record: Record<string, unknown>;
declare const numbers: Record<string, number>;
declare const mixed: Record<string, number | string>;

// A model that only the run can check.
await run({ type: 'walk', model: name, params: { anything: 1 } });
await run({ type: 'walk', model: name as string | undefined, params: { shape: 2 } });
await run({ type: 'walk', model: name as string & { brand: 'model' } });
await run({ type: 'walk', model: `${name}-drift` });
for (const model of ['normal', 'gamma']) await run({ type: 'walk', model });
for (const model of ['normal', 'cauchy'] as const) await run({ type: 'walk', model });
await run({ type: 'walk', model: yes ? 'normal' : 'gamma', params: yes ? { sd: 1 } : { shape: 2 } });
enum Kind {
  Gamma = 'gamma',
}
await run({ type: 'walk', model: Kind.Gamma, params: { shape: 2 } });

// Parameters of wider types.
await run({ type: 'walk', model: 'normal', params: record });
await run({ type: 'walk', model: 'rw30', params: numbers });
await run({ type: 'walk', model: 'normal', params: { sd: unchecked, mu: mixed.mu } });
await run({
  type: 'walk',
  model: 'gamma',
  params: { shape: [1, 2], rate: null, other: undefined },
  dimensions: 2,
});
await run({ type: 'walk', model: 'multinomial', params: { prob: new Float64Array(100).fill(1) } });
const oneSided = { alternative: 'less', sizes: [3, 4] };
await run({ type: 'walk', model: 'smirnov', params: oneSided });
const fatTails = { shocks: 't', df: 5 };
generateStock({ model: 'garch', params: fatTails });
generateStock({ model: 'gbm', params: mixed });
await run({ type: 'scenario', model: 'garch', params: fatTails });

// Functions, whose argument needs no annotation.
await run({
  type: 'walk',
  model: 'custom',
  params: { formula: ({ position, random }) => random.normal(0, 1) - position },
});
await run({ type: 'walk', model: name, params: { formula: [({ x }) => x, ({ y }) => y] }, dimensions: 2 });
const step: StepFunction = ({ previous }) => previous + 1;
(await run({ type: 'walk', model: 'custom', params: { formula: step } })).table.y.at(0);

// Specs in variables, from JSON, spread, and fed back in.
const held = { type: 'walk' as const, model: 'gamma', params: { shape: 2 } };
const frozen = { type: 'grid', seedCells: [[2, 3]], sweep: { parameter: 'size', values: [10, 20] } } as const;
const walk = await run(held);
const grid = await run(frozen);
const market = await run({
  type: 'market',
  startDate: new Date(),
  name: null,
  prices: new Float64Array([1, 2]),
});
const scenario = await run({ type: 'scenario', option: { strike: 100 } });
const prices = await run({ type: 'prices', file: 'a.csv', columns: { close: 'Last', volume: 7 } });
await run(JSON.parse(name));
await run({ ...JSON.parse(name), seed: 1 });
await run({ type: 'walk', model: JSON.parse(name), params: JSON.parse(name) });
await run({ type: 'market', model: 'heston', params: JSON.parse(name), stocks: JSON.parse(name) });
generateMarket(JSON.parse(name));
(await run({ ...held, steps: 5, ...(yes ? { walks: 2 } : {}), ...(yes && { seed: 1 }) })).table.y.at(0);
(await run(walk.spec)).table.y.at(0);
(await run({ ...walk.spec, params: { ...walk.spec.params, shape: 3 } })).table.y.at(0);
(await run({ ...walk.spec, model: 'gamma' })).table.y.at(0);
(await run(grid.spec)).cells.at(0);
(await run(market.spec)).stocks.at(0);
(await run({ ...market.spec, params: { alpha: 0.1 } })).stocks.at(0);
(await run(scenario.spec)).spec.paths.toFixed();
(await run(prices.spec)).spec.file.trim();
(await runToFile(walk.spec, 'a.csv')).spec.steps.toFixed();
generateMarket(market.spec);
const stock = readPrices(name, { dateOrder: 'dmy' } satisfies ReadOptions);
generateMarket(lookAlike(stock, fitModel(stock, 'garch')));
await run({ ...lookAlike(stock, fitModel(stock, 'garch')), seed: 1 });
for (const spec of [
  { type: 'walk', model: 'normal', params: { sd: 1 } },
  { type: 'market', model: 'garch' },
  { type: 'grid' },
] as const)
  await run(spec);
for (const spec of [
  { model: 'normal' as const, params: { sd: 1 } },
  { model: 'gamma' as const, params: { shape: 1 } },
])
  await run({ type: 'walk', ...spec });
await run({ type: yes ? 'walk' : 'grid', seed: 1 });

// The named types.
declare const any: Spec;
declare const inputs: [WalkInput, GridInput, MarketInput, PricesInput, ScenarioInput];
(await run(any)).notes.at(0);
await Promise.all(inputs.map((spec) => run(spec)));
(await run<WalkInput>({ type: 'walk', model: 'gamma', params: { shape: 2 } })).table.y.at(0);
await run<Spec>({ type: 'market', model: 'garch', params: { alpha: 0.1 } });
await run({ type: 'walk', model: 'gamma', params: { shape: 2 } } satisfies Parameters<typeof run>[0]);
generateStock({ model: 'garch', params: { alpha: 0.1 } } satisfies Parameters<typeof generateStock>[0]);
interface Mine extends WalkInput {
  steps: number;
}
await run({ type: 'walk', steps: 1 } as Mine);
const options: MarketOptions = { stocks: [{ model: 'garch', params: { alpha: 0.1 } }] };
options.bars = 5;
options.bars.toFixed();
const events: MarketEvent[] = [{ type: 'crash', date: '2024-01-01', symbols: ['A'] }];
generateMarketColumns({ ...options, events });
generateStock(options);
generateStock();
const listed = [
  { symbol: 'A', params: fatTails },
  { symbol: 'B', startPrice: 5 },
];
generateMarket({ model: 'garch', stocks: listed });
generateMarket({ stocks: [name].map((symbol) => ({ symbol, model: 'garch', params: { alpha: 0.1 } })) });
generateMarket({ stocks: yes ? listed.map(({ symbol }) => ({ symbol })) : undefined });
for await (const bar of streamMarket<'bars'>({ model: 'garch', params: fatTails }, { emit: 'bars' }))
  bar.close.toFixed();
for await (const tick of streamMarket()) tick.price.toFixed();
[options].map(generateMarket).at(0)?.at(0)?.bars.at(0);

// Wrappers with type parameters of their own.
export const anySpec = <S extends Spec>(spec: S): Promise<Output<S>> => run(spec);
export const anyWalk = async <S extends WalkInput>(spec: S) => (await run(spec)).table;
export const seeded = <S extends WalkInput>(spec: S) => run({ ...spec, seed: 1 });
export const anyModel = <M extends string>(model: M) => run({ type: 'walk', model, params: { sd: 1 } });
export const anyParams = <P extends Record<string, number>>(params: P) =>
  run({ type: 'walk', model: 'normal', params });
export const anyStock = <O extends StockOptions>(given: O) => generateStock(given);
export const maybeStock = (given?: StockOptions) => generateStock(given);
export const partly = (given: Partial<WalkInput>) => run({ type: 'walk', ...given });
export const { run: alias } = { run };

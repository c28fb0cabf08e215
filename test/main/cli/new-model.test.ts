import { Command } from 'commander';
import { describe, expect, it, vi } from 'vitest';
import { generateStock } from '../../../engine/market/public.ts';
import { historyOf } from '../../../engine/prices/fit/fit-models.ts';
import { fitModels, lookAlike, resemblance } from '../../../engine/prices/public.ts';
import { qqPlot } from '../../../engine/prices/views/qq-plot.ts';
import { packBars } from '../../../engine/prices/packed-bars.ts';
import { unwatched } from '../../../engine/job/plan.ts';
import { settle } from '../../../engine/scenario/settle.ts';
import { parseScenario } from '../../../engine/scenario/spec.ts';
import { seriesOf } from '../../../engine/series/returns.ts';
import { define as market } from '../../../main/cli/commands/market.ts';
import { define as scenario } from '../../../main/cli/commands/scenario.ts';
import { define as stream } from '../../../main/cli/commands/stream.ts';
import { sp500 } from '../../engine/prices/support.ts';

// A new model takes the place of one line of the registry. Its alpha is a word, where GARCH's is a number, and
// its seed is also a flag of every command.
vi.mock('../../../engine/market/models/regime.ts', async () => {
  const { diffuse, gbm } = await import('../../../engine/market/models/gbm.ts');
  const { priceModel } = await import('../../../engine/market/models/model.ts');
  const { choice, number } = await import('../../../engine/spec/fields.ts');
  return {
    regime: priceModel({
      id: 'switch',
      label: 'Switch',
      story: 'A random walk that can be turned off.',
      params: {
        alpha: choice(['0', '1'], { label: 'On', help: 'Whether the price moves.', default: '1' }),
        seed: number({ label: 'Unused', help: 'Has the name of a flag.', default: 5 }),
      },
      factors: 1,
      process: ({ alpha }, volatility) => ({
        start() {},
        advance: (steps, count) => diffuse(steps, count, Number(alpha) * volatility),
      }),
      estimator: {
        ...gbm.estimator,
        yearly: (...fit) => ({ ...gbm.estimator.yearly(...fit), params: { alpha: '1', seed: 7 } }),
      },
    }),
  };
});

const written = vi.hoisted(() => ({ text: '' }));
vi.mock('../../../main/cli/terminal.ts', async (original) => ({
  ...(await original<object>()),
  warn() {},
  async writeToStdout(chunks: AsyncIterable<string | Uint8Array>) {
    for await (const chunk of chunks) written.text += Buffer.from(chunk).toString();
  },
}));

function commandOf(define: (command: Command) => void) {
  const command = new Command().exitOverride();
  define(command);
  return command;
}

async function output(define: (command: Command) => void, line: string) {
  written.text = '';
  await commandOf(define).parseAsync(line.split(' '), { from: 'user' });
  return written.text;
}

describe.each([
  ['market', market, '--bars 3 --format json'],
  ['scenario', scenario, '--paths 10 --steps 3 --format json'],
])('%s', (_, define, flags) => {
  const specOf = async (line: string) => JSON.parse(await output(define, `${line} ${flags}`)).spec;

  it('reads a shared flag as the chosen model declares it, wherever the model is named', async () => {
    expect((await specOf('garch --alpha 0')).params.alpha).toBe(0);
    for (const line of ['switch --alpha 0', '--alpha 0 switch', '--alpha=0 --model switch'])
      expect((await specOf(line)).params.alpha).toBe('0');
    expect((await specOf('--jumpMean -0.2 merton --jump-sd 0.1')).params).toMatchObject({
      jumpMean: -0.2,
      jumpSd: 0.1,
    });
    await expect(specOf('heston --alpha 0')).rejects.toThrow(/"params.alpha".*kappa/);
  });

  it('keeps its own flag where a parameter has the same name', async () => {
    expect(await specOf('switch --seed 3 --params {"seed":4}')).toMatchObject({
      seed: 3,
      params: { seed: 4 },
    });
  });
});

it('streams the new model', async () => {
  const text = await output(
    stream,
    '--alpha 0 switch --drift 0 --start-price 50 --emit bars --rate 0 --limit 3',
  );
  expect(text.match(/"close":[\d.]+/g)).toEqual(Array(3).fill('"close":50'));
});

it.each([market, stream, scenario])('shows a shared flag under each model in help', (define) => {
  const help = commandOf(define).helpInformation();
  expect(help).toMatch(/Model garch:\s+--alpha <n>\s+The weight/);
  expect(help).toMatch(/Model switch:\s+--alpha <name>\s+Whether[^]*?--params '\{"seed": …\}'\s+Has the/);
});

it('fits, judges and continues the new model with no other change', () => {
  const stock = generateStock({ bars: 120, seed: 1 });
  const fits = fitModels(stock);
  const [fit, plain] = ['switch', 'gbm'].map((id) => fits.find(({ model }) => model === id)!);
  expect(fit.params).toEqual(plain.params);
  expect(lookAlike(stock, fit)).toMatchObject({ model: 'switch', params: { alpha: '1', seed: 7 } });
  const history = historyOf(seriesOf(Float64Array.from(stock.bars, ({ close }) => close)));
  expect(qqPlot(history, fit).title).toBe('Q-Q plot: Switch');
  expect(resemblance(stock)!.votes).toHaveProperty('switch');
  const spec = parseScenario({ model: 'switch', file: 'sp500.csv' });
  expect(settle(spec, packBars(sp500()), unwatched).spec.params).toEqual({ alpha: '1', seed: 7 });
});

import { describe, expect, test } from 'vitest';
import { rCall } from '../../../engine/walks/compat/r-call.ts';
import baseR from '../../fixtures/walks/base-r.json' with { type: 'json' };
import reference from '../../fixtures/walks/randomwalker.json' with { type: 'json' };
import { expectClose } from '../stats/close.ts';
import { columnsOf, parse, run, tableOf } from './run.ts';

describe('tables computed by RandomWalker', () => {
  test('there are 71', () => expect(reference).toHaveLength(71));

  test.each(reference)('$r', async ({ spec, table, ...rest }) => {
    const ours = await tableOf(spec);
    const rows = 'firstRows' in rest ? rest.firstRows : undefined;
    if ('walk_number' in table) expect(Object.keys(ours)).toEqual(Object.keys(table));
    for (const [name, values] of Object.entries(table))
      expectClose(ours[name].slice(0, rows), values, 1e-9, name);
  });
});

const compat = 'randomwalker';

test.each(baseR)('base R’s numbers for $spec.model $spec.params', async ({ spec, digest }) => {
  const result = await run({ ...spec, compat, walks: 3 });
  const y = spec.model === 'displacement' ? columnsOf(result).y : result.steps[0];
  let weighted = 0;
  y.forEach((value, row) => (weighted += value * Math.sqrt(row + 1)));
  expectClose([y.length, y[0], y[y.length - 1], weighted], digest, 1e-11);
});

test('the examples in RandomWalker’s manual', async () => {
  expect((await tableOf({ model: 'wilcoxon', seed: 123, compat })).y.slice(0, 5)).toEqual([
    35, 26, 74, 59, 46,
  ]);
  const { x, y } = await tableOf({
    model: 'custom',
    seed: 123,
    compat,
    steps: 50,
    dimensions: 2,
    params: { formula: 'normal(0.1, 1)' },
  });
  expectClose([...x.slice(0, 3), ...y.slice(0, 3)], [-0.13, 1.66, 0.171, 0.0715, 0.0571, 1.47], 3e-3);
});

test('firstWalk gives the later walks of the same table', async () => {
  const whole = await tableOf({ model: 'gamma', compat, walks: 5 });
  const rest = await tableOf({ model: 'gamma', compat, walks: 2, firstWalk: 3 });
  expect([rest.walk_number, rest.y]).toEqual([whole.walk_number.slice(240), whole.y.slice(240)]);
});

test.each([
  [{ model: 'smirnov' }, 'compat', 'Smirnov'],
  [{ model: 'lattice' }, 'compat', 'no such model'],
  [{ seed: 'abc' }, 'seed', 'set.seed'],
  [{ seed: 1.5 }, 'seed', 'whole number'],
  [{ seed: 2 ** 31 }, 'seed', 'whole number'],
  [{ source: 'alea' }, 'source', 'under compat'],
  [{ normalMethod: 'polar' }, 'normalMethod', 'left out'],
  [{ model: 'gbm', resample: true }, 'resample', 'left out for gbm'],
  [{ model: 'rw30', steps: 5 }, 'steps', '100 for rw30'],
  [{ model: 'custom' }, 'params.formula', 'free of position'],
  [{ model: 'custom', params: { formula: 'pareto(2)' } }, 'params.formula', 'R lacks'],
])('%j is refused', (spec, field, words) => {
  expect(() => parse({ ...spec, compat })).toThrow(
    expect.objectContaining({ field, message: expect.stringContaining(words) }),
  );
});

describe('the R call', () => {
  const argumentsIn = (code: string) => code.replaceAll(/\s/g, '').match(/\.\w+=(c\(.*?\)|[^,)]+)/g) ?? [];

  test('names the function and the arguments of each reference case', () => {
    for (const { r, spec } of reference) {
      const ours = rCall(parse(spec));
      const [seeding, name] = r.split(/; |(?<=\w{4})\((?!\d)/);
      expect(ours).toContain(`library(RandomWalker)\n${seeding}\n${name}(`);
      // Arguments at their default may be left out.
      const needed = argumentsIn(r).filter(
        (given) => !['.displacement=c(-1,1)', '.shape1=2'].includes(given),
      );
      expect(argumentsIn(ours)).toEqual(expect.arrayContaining(needed));
    }
  });

  test('translates a formula', () => {
    const spec = parse({
      model: 'custom',
      compat,
      params: { formula: 'if(uniform() < 0.5, gamma(2), -choice(1, 2) % 3)' },
    });
    expect(rCall(spec)).toContain(
      'function() (if ((+(runif(1, 0, 1) < 0.5))) rgamma(1, 2, scale = 1) else ((-sample(c(1, 2), 1)) %% 3))',
    );
  });

  test('says what R cannot do', () => {
    expect(rCall(parse({ model: 'bridge' }))).toBe('# RandomWalker has no bridge model.');
    expect(rCall(parse({ dimensions: 2, params: { sd: [1, 2] } }))).toMatch(/^# .* one value of sd/);
    expect(rCall(parse({ seed: 'text");system("x' }))).not.toContain('system');
    expect(rCall(parse({}))).toMatch(/^# R draws other numbers[^]*\.samp = FALSE/);
  });
});

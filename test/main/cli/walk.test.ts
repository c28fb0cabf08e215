import { Command } from 'commander';
import { expect, test } from 'vitest';
import { flagName } from '../../../engine/spec/field-text.ts';
import { specAsCommand } from '../../../engine/spec/spec-text.ts';
import { models } from '../../../engine/walks/models.ts';
import { define } from '../../../main/cli/commands/walk.ts';
import { parse, tableOf } from '../../engine/walks/run.ts';
import { meander } from '../../support/cli.ts';

const wordsOf = (command: string) =>
  command
    .match(/'[^']*'|\S+/g)!
    .slice(1)
    .map((word) => word.replaceAll("'", ''));

test.each([
  {
    model: 'levy-stable',
    dimensions: 2,
    initial: [-1, 2],
    params: { scale: [1, 3], location: -2, isotropic: true },
  },
  {
    model: 'ctmc',
    seed: 'a b',
    params: {
      matrix: [
        [-1, 1],
        [2, -2],
      ],
    },
  },
  { model: 'custom', source: 'alea', params: { formula: '-normal(0, 1) * (1 + position)' } },
  { model: 'gamma', compat: 'randomwalker', resample: false },
  { model: 'displacement', params: { distanceSpace: [3] } },
])('the copied command for %j gives its table', async (given) => {
  const spec = parse({ walks: 2, steps: 4, ...given });
  const output = JSON.parse(meander([...wordsOf(specAsCommand(spec)), '--format', 'json']).stdout);
  expect(output.spec).toEqual(spec);
  expect(output.table).toEqual(await tableOf(spec));
});

test('CSV is the default, and --resample takes a fraction', () => {
  const lines = meander('walk --seed 1 uniform --walks 2 --steps 10 --resample 0.5'.split(' '))
    .stdout.trim()
    .split('\n');
  expect(lines[0]).toBe('walk_number,step_number,y,cum_sum_y,cum_prod_y,cum_min_y,cum_max_y,cum_mean_y');
  expect(lines).toHaveLength(11);
});

test('help lists the models, or one model’s parameters', () => {
  const { stdout } = meander(['walk', '--help']);
  for (const { id } of models) expect(stdout).toMatch(new RegExp(` ${id}(,|\n)`));
  expect(meander(['walk', 'gbm', '--help']).stdout).toMatch(/--delta-time <n> .*default: 0.003/);
});

test.each([
  ['gbm --sigam 2', 'Did you mean "--sigma"?'],
  ['normal --sd -1', 'params.sd must be a number of at least 0, but is -1'],
  ['normal --sd', 'argument missing'],
])('walk %s exits with 2', (args, words) => {
  expect(meander(['walk', ...args.split(' ')])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(words),
  });
});

test('no parameter has the name of a flag of the command, which would take its value in silence', () => {
  const command = new Command();
  define(command);
  const taken = command.options.map(({ long }) => long);
  expect(taken).toContain('--width');
  const flags = models.flatMap(({ params }) => Object.keys(params).map(flagName));
  expect(flags.filter((flag) => taken.includes(flag))).toEqual([]);
});

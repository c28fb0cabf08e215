import { describe, expect, test } from 'vitest';
import reference from '../../fixtures/walks/randomwalker.json' with { type: 'json' };
import { expectClose } from '../stats/close.ts';
import { tableOf } from './run.ts';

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

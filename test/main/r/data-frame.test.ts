import { expect, test } from 'vitest';
import { examplesFor } from '../../../apps/r-console/examples.ts';
import { runHere, unwatched } from '../../../engine/job/plan.ts';
import { withR } from '../../../main/r/headless.ts';
import { deliver, streaming } from '../../../main/r/runtime/session.js';
import { dataFrame } from '../../../main/r/tasks.ts';
import { parseJob } from '../../../engine/registry.ts';

async function frameOf(input: object) {
  const { simulation, spec } = await parseJob({ seed: 1, ...input });
  return dataFrame.run(runHere(simulation.run(spec)), unwatched);
}

test("each kind of table arrives with R's own types, and the console's examples run on it", () =>
  withR({}, async (webR) => {
    const ran = new Set<string>();
    for (const spec of [
      { type: 'walk', model: 'normal', walks: 3, steps: 6000 },
      { type: 'grid', mode: 'dla', size: 41, walkers: 30 },
      { type: 'scenario', paths: 50, steps: 10 },
      { type: 'market', stocks: [{ symbol: 'AAA' }, { symbol: 'BBB' }], bars: 30, startDate: '2024-01-02' },
    ]) {
      const { rds, headings, rowCount } = await frameOf(spec);
      await deliver(webR, 'set_result', rds);
      expect(await webR.evalRNumber('nrow(result)')).toBe(rowCount);
      for (const { label, script } of examplesFor(headings.map(({ name }) => name))) {
        const ending = await webR.evalRRaw('.meander$run(script)', 'string[]', {
          ...streaming,
          env: { script },
        });
        expect([label, ...ending]).toEqual([label, 'finished', '']);
        ran.add(label);
      }
    }
    expect(ran.size).toBe(7);
    expect(await webR.evalRString('paste(result$symbol[60], format(result$time[1], "%F %Z"))')).toBe(
      'BBB 2024-01-02 UTC',
    );
  }));

test('a table past the limit is refused, not cut short', () =>
  expect(frameOf({ type: 'walk', model: 'normal', walks: 30, steps: 100_000 })).rejects.toThrow(
    /3,000,000 rows.*2,500,000 rows/,
  ));

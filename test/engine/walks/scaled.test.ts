import { expect, test } from 'vitest';
import { walkTheory } from '../../../engine/walks/theory.ts';
import { parse, run } from './run.ts';

test.each([1, 7, 100])('at scale %d the squared steps add up to the time', async (scale) => {
  const { steps } = await run({ model: 'scaled', walks: 1, steps: 3 * scale, params: { scale } });
  expect(steps[0].reduce((sum, step) => sum + step * step, 0)).toBeCloseTo(3, 12);
});

test('a biased coin ends on the binomial law', async () => {
  const spec = { model: 'scaled', walks: 10_000, steps: 2, params: { scale: 4, prob: 0.7 } };
  const [steps] = (await run(spec)).steps;
  const ends = Array.from({ length: spec.walks }, (_, walk) => steps[2 * walk] + steps[2 * walk + 1]);
  for (const [end, chance] of [
    [-1, 0.09],
    [0, 0.42],
    [1, 0.49],
  ]) {
    expect(walkTheory(parse(spec))!.endPoint!.density(end)).toBeCloseTo(chance, 12);
    expect(Math.abs(ends.filter((value) => value === end).length / spec.walks - chance)).toBeLessThan(0.02);
  }
});

test('the exact law at an irrational step size has mean 0 and the time as its variance', async () => {
  const law = (await run({ model: 'scaled', steps: 14, params: { scale: 7 }, output: 'law' })).law!;
  const last = [...law.position].flatMap((at, row) =>
    law.step_number[row] === 14 ? [[at, law.probability[row]]] : [],
  );
  const moment = (power: number) => last.reduce((sum, [at, chance]) => sum + at ** power * chance, 0);
  expect(last).toHaveLength(15);
  [1, 0, 2].forEach((expected, power) => expect(moment(power)).toBeCloseTo(expected, 10));
});

test('at a large scale the law at time 1 is the standard normal', () => {
  const law = walkTheory(parse({ model: 'scaled', steps: 10_000, params: { scale: 10_000 } }))!.endPoint!;
  for (const x of [0, 1, -2])
    expect(law.density(x)).toBeCloseTo(Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI), 4);
});

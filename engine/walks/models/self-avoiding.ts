import { withCommas } from '../../numbers/format.ts';
import { log, pow } from '../../random/portable-math.ts';
import { refuse } from '../../spec/input-error.ts';
import { jointModel, type Setting } from '../model.ts';
import { PivotTree } from '../pivot-tree.ts';

const maxSteps = 100_000;

/**
 * About steps^−0.19 of pivots succeed in 2-D, and steps^−0.11 in 3-D, so this is some 20 for each site. The number
 * is fixed in advance: stopping after so many successes would favour the walks that pivot easily.
 */
export function pivotAttempts({ steps, dimensions }: Pick<Setting, 'steps' | 'dimensions'>): number {
  return 100 + Math.ceil(20 * pow(steps, dimensions === 2 ? 1.19 : 1.11));
}

/** The pivot algorithm (Madras and Sokal 1988). Each walk is a chain of its own, so walks are independent. */
export const selfAvoiding = jointModel({
  id: 'self-avoiding',
  label: 'Self-avoiding walk',
  story:
    'A polymer: a lattice walk in 2-D or 3-D that never visits a site twice, all such walks equally likely.',
  family: 'Lattice and chains',
  params: {},
  defaults: { dimensions: 2 },
  check({ steps, dimensions }) {
    if (dimensions === 1) throw refuse('dimensions', dimensions, '2 or 3 for a self-avoiding walk');
    if (steps > maxSteps) throw refuse('steps', steps, `at most ${withCommas(maxSteps)} for this model`);
  },
  needsWholeWalk: true,
  bytesPerStep: 130,
  nanoseconds: (setting) => (150 * log(setting.steps + 1) * pivotAttempts(setting)) / setting.steps,
  spreadExponent: ({ dimensions }) => (dimensions === 2 ? 0.75 : 0.5876),
  theory: () => undefined,
  filler([setting]) {
    const tree = new PivotTree(setting.steps, setting.dimensions);
    const { symmetryCount } = tree;
    const attempts = pivotAttempts(setting);
    return ([stream], out) => {
      tree.straighten(stream.below(symmetryCount));
      for (let attempt = 0; attempt < attempts; attempt++) {
        const move = stream.below(setting.steps * symmetryCount);
        tree.pivot(1 + Math.floor(move / symmetryCount), move % symmetryCount);
      }
      tree.write(out);
    };
  },
});

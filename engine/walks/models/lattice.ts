import { binomialLaw, shifted } from '../laws.ts';
import { jointModel, sumTheory } from '../model.ts';

export const lattice = jointModel({
  id: 'lattice',
  label: 'Lattice',
  story: 'Pólya’s walk to a random neighbour: sure to come home in 2-D, but in 3-D only 34% of the time.',
  family: 'Lattice and chains',
  params: {},
  allowsWalls: 'any',
  moves: () => [
    [-1, 1],
    [1, 1],
  ],
  theory(setting) {
    const { dimensions } = setting;
    // In 2-D the move along one axis is the mean of two independent ±1 steps.
    const sum = (count: number) =>
      dimensions === 3 ? undefined : shifted(binomialLaw(dimensions * count, 0.5), -count, 2 / dimensions);
    return sumTheory({ mean: 0, variance: 1 / dimensions, whole: true, sum }, setting);
  },
  filler() {
    return ([stream], out) => {
      for (const axis of out) axis.fill(0);
      for (let step = 0; step < out[0].length; step++) {
        const move = stream.below(2 * out.length);
        out[move >> 1][step] = 2 * (move & 1) - 1;
      }
    };
  },
});

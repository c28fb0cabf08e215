import { binomialLaw, shifted } from '../laws.ts';
import { stepModel } from '../model.ts';
import { probability, real } from '../params.ts';

export const discrete = stepModel({
  id: 'discrete',
  label: 'Up or down',
  story: 'A coin decides each step: the gambler who wins or loses a fixed stake.',
  family: 'Lattice and chains',
  params: {
    upperBound: real('Up step', 'The step on a win.', 1, 5),
    lowerBound: real('Down step', 'The step on a loss.', -1, 5),
    upperProbability: probability('Chance of up', 'The probability of a win.'),
  },
  defaults: { initial: 100 },
  moves: ({ upperBound, lowerBound, upperProbability: up }) => [
    [upperBound, up],
    [lowerBound, 1 - up],
  ],
  nanoseconds: () => 8,
  sampler({ upperBound, lowerBound, upperProbability }) {
    // A look-up, since a branch on a coin toss is mispredicted half the time.
    const outcomes = Float64Array.of(lowerBound, upperBound);
    return {
      draw: (stream) => outcomes[Number(stream.uniform() < upperProbability)],
      fill(stream, out) {
        stream.fillUniform(out);
        for (let step = 0; step < out.length; step++)
          out[step] = outcomes[Number(out[step] < upperProbability)];
      },
    };
  },
  step({ upperBound, lowerBound, upperProbability: up }) {
    const gap = upperBound - lowerBound;
    return {
      mean: lowerBound + up * gap,
      variance: up * (1 - up) * gap * gap,
      sum: (count) => shifted(binomialLaw(count, up), count * lowerBound, gap),
    };
  },
});

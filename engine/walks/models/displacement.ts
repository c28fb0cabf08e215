import { pow } from '../../random/portable-math.ts';
import { list, number } from '../../spec/fields.ts';
import { refuse } from '../../spec/input-error.ts';
import { moments } from '../../stats/moments.ts';
import { jointModel, sumTheory } from '../model.ts';

const entry = number({ label: 'Value', help: 'One choice.' });

interface Choices {
  readonly distanceSpace: readonly number[];
  readonly displacement: readonly number[];
}

const movesOf = ({ distanceSpace, displacement }: Choices): number[] =>
  displacement.flatMap((direction) => distanceSpace.map((distance) => direction * distance + 0));

const chanceOfMoving = (moves: number[], dimensions: number): number =>
  1 - pow(moves.filter((move) => move === 0).length / moves.length, dimensions);

export const displacement = jointModel({
  id: 'displacement',
  label: 'Displacement',
  story: 'Each axis picks a direction and a distance from two lists; standing still is drawn again.',
  family: 'Lattice and chains',
  params: {
    distanceSpace: list(entry, {
      label: 'Distances',
      help: 'The equally likely distances.',
      default: [0, 1, 2, 3, 4],
      maxLength: 1000,
    }),
    displacement: list(entry, {
      label: 'Directions',
      help: 'The equally likely factors of the distance.',
      default: [-1, 1],
      maxLength: 100,
    }),
  },
  check({ params }) {
    if (movesOf(params).some((move) => move !== 0)) return;
    const name = params.displacement.every((direction) => direction === 0) ? 'displacement' : 'distanceSpace';
    throw refuse(`params.${name}`, params[name], 'a list with a value other than 0');
  },
  allowsWalls: 'any',
  moves: (params) => movesOf(params).map((move) => [move, Number(move !== 0)]),
  nanoseconds: ({ params, dimensions }) => 20 / chanceOfMoving(movesOf(params), dimensions),
  theory(setting) {
    const moves = movesOf(setting.params);
    const moving = chanceOfMoving(moves, setting.dimensions);
    const mean = moments(moves).mean / moving;
    const meanSquare = moments(moves.map((move) => move * move)).mean / moving;
    const variance = Math.max(0, meanSquare - mean * mean);
    return sumTheory({ mean, variance, whole: moves.every(Number.isInteger) }, setting);
  },
  filler([{ params }]) {
    const moves = Float64Array.from(movesOf(params));
    return (streams, out) => {
      for (let step = 0; step < out[0].length;) {
        let moved = false;
        for (let axis = 0; axis < out.length; axis++) {
          out[axis][step] = moves[streams[axis].below(moves.length)];
          moved ||= out[axis][step] !== 0;
        }
        if (moved) step++;
      }
    };
  },
});

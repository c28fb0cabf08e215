import { curveLine, type Curves } from '../../figures/bundle.ts';
import { leftOutNotes } from '../../figures/extent.ts';
import type { Size } from '../../figures/layout.ts';
import type { Interval, Layer } from '../../figures/plot.ts';
import type { TaskContext } from '../../job/plan.ts';
import { refuse } from '../../spec/input-error.ts';
import type { Walks } from '../result.ts';
import { blockReader, pathTracks } from './blocks.ts';
import { boxLayers, cameraFor, pictureReach } from './camera.ts';
import { extentsOf } from './path-scenes.ts';
import type { Query } from './query.ts';
import type { Scene } from './scene.ts';
import { holdingWalls, wallRules } from './wall-layers.ts';
import { runLabel } from './wording.ts';

/** Shadows on the floor show depth while there are few enough points to draw twice. */
const maxShadowedPoints = 6000;

export interface TrailScene extends Scene {
  readonly bounds?: readonly Interval[];
  /** Marks where the walks begin. */
  readonly start: Layer;
}

/** The walks in the plane, or in space as a camera sees them. */
export function trailScene(
  walks: Walks,
  query: Query,
  count: number,
  size: Size,
  context: TaskContext,
): TrailScene {
  const { spec, length } = walks;
  if (spec.dimensions === 1) throw refuse('dimensions', 1, '2 or 3 for a picture of trails');
  const tracks = pathTracks(walks);
  const read = blockReader(walks, tracks, context);
  const extents = extentsOf(
    read,
    count,
    tracks.map(() => ({})),
  );
  const bounds = extents.map((extent) => extent.padded(0.03));
  const notes = leftOutNotes(extents);
  const camera = spec.dimensions === 3 ? cameraFor(query.bounds ?? bounds, query) : undefined;

  const between = (from: number, to: number, floor?: number): Curves => ({
    count,
    pointsEach: length + 1,
    visit: (walk, onBlock) =>
      read(walk, from, to, ([x, y, z]) => {
        camera?.project(x, y, floor === undefined ? z : z.fill(floor));
        onBlock(x, y);
      }),
  });
  const { x, y } = curveLine(between(0, 0), 0);
  const common = {
    curves: () => between(0, query.until),
    at: (step: number) => between(step, step),
    start: { kind: 'points', x, y, ink: 'text', radius: 3.5 } as const,
  };
  const frame = {
    key: `trails ${spec.dimensions}`,
    description: `Trails in ${spec.dimensions}-D: ${runLabel(spec)}.`,
    equalAspect: true,
  };
  if (!camera) {
    const fit = { x: holdingWalls(spec, 0, bounds[0]), y: holdingWalls(spec, 1, bounds[1]), notes };
    return {
      ...common,
      frame: {
        ...frame,
        x: { label: 'x' },
        y: { label: 'y' },
        layers: [...wallRules(spec, 0, 'x'), ...wallRules(spec, 1, 'y')],
      },
      fit: () => fit,
    };
  }

  const onFloor = between(0, query.until, camera.box[2][camera.farEnds[2]]);
  const shadows = Array.from({ length: count * length <= maxShadowedPoints ? count : 0 }, (_, walk) =>
    curveLine(onFloor, walk),
  );
  // The labels need the same pixels at any size.
  const side = Math.max(160, Math.min(size.width - 30, size.height - 40));
  const reach = (pictureReach * side) / (side - 50);
  const layers = [
    ...boxLayers(camera, side / (2 * reach)),
    ...shadows.map((shadow) => ({ ...shadow, ink: 'muted', opacity: 0.2, width: 1 }) as const),
  ];
  return {
    ...common,
    bounds,
    frame: { ...frame, x: { hidden: true }, y: { hidden: true }, layers },
    fit: () => ({ x: [-reach, reach], y: [-reach, reach], notes }),
  };
}

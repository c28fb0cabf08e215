import { bundle, curveLine, nearestCurve, type Curves } from '../../figures/bundle.ts';
import type { Layout, Size } from '../../figures/layout.ts';
import { panelGrid } from '../../figures/panel-grid.ts';
import type { Layer } from '../../figures/plot.ts';
import type { TaskContext } from '../../job/plan.ts';
import type { Walks } from '../result.ts';
import type { Figure, Panel } from './figure.ts';
import { maxColoured, defaultOpacity } from './opacity.ts';
import { pathScenes } from './path-scenes.ts';
import type { Query } from './query.ts';
import { drawnCount, drawScene, layoutOf, styleOf, type Scene } from './scene.ts';
import { trailScene } from './trail-scene.ts';
import { walkLabel } from './wording.ts';

const minLabelledHeight = 190;
const hoverReach = 16;
const readoutPoints = 4000;

const panelSize = (scenes: readonly Scene[], size: Size): Size =>
  panelGrid(
    scenes.map(({ frame }) => frame),
    size,
  ).panel;

function captioned(scene: Scene): Scene {
  const { x, y } = scene.frame;
  const frame = { ...scene.frame, x: { ...x, label: undefined }, y: { ...y, label: undefined } };
  return { ...scene, frame, caption: y.label };
}

export function paths(walks: Walks, query: Query, context: TaskContext): Figure {
  const scenes = pathScenes(walks, query, context);
  const size = panelSize(scenes, query);
  return {
    panels: scenes.map((scene, index) =>
      drawScene(
        walks,
        size.height < minLabelledHeight ? captioned(scene) : scene,
        query,
        size,
        query.viewports[index],
      ),
    ),
    facts: [],
  };
}

export function trailPanel(
  walks: Walks,
  query: Query,
  count: number,
  size: Size,
  context: TaskContext,
): Panel & Pick<Figure, 'bounds'> {
  const scene = trailScene(walks, query, count, size, context);
  const opacity = query.opacity ?? defaultOpacity(count, walks.length);
  const panel = drawScene(walks, scene, { ...query, opacity }, size, query.viewports[0]);
  return { ...panel, layers: [...panel.layers, scene.start], bounds: scene.bounds };
}

export function trails(walks: Walks, query: Query, context: TaskContext): Figure {
  const { bounds, ...panel } = trailPanel(walks, query, drawnCount(walks), query, context);
  return { panels: [panel], facts: [], bounds };
}

export interface SingledOut {
  readonly walk: number;
  /** For each panel, what to draw over the other walks. */
  readonly layers: readonly Layer[][];
}

function emphasised(walks: Walks, all: Curves, walk: number, layout: Layout, query: Query): Layer[] {
  const one: Curves = { ...all, count: 1, visit: (_, onBlock) => all.visit(walk, onBlock) };
  const ink = all.count > maxColoured ? 1 : walk;
  const { layers } = bundle(one, layout, { ...styleOf(1, query, layout), opacity: 1, ink, width: 2 });
  const sampled = curveLine(one, 0, Math.ceil(one.pointsEach / readoutPoints));
  return [...layers, { ...sampled, ink, opacity: 0, label: walkLabel(walks.spec, walk) }];
}

/** One walk of `paths` or `trails`, chosen by number or by a point. Every viewport must be given in full. */
function singleOut(walks: Walks, scenes: readonly Scene[], query: Query): SingledOut | undefined {
  const size = panelSize(scenes, query);
  const layouts = scenes.map(({ frame }, index) => layoutOf(frame, size, query.viewports[index]));
  const nearest = ([panel, x, y]: readonly number[]): number | undefined => {
    const layout = layouts.at(panel);
    if (!layout) return undefined;
    const at = [layout.x.toPixel(x), layout.y.toPixel(y)];
    const around = scenes
      .at(panel)
      ?.curves([layout.x.toValue(at[0] - hoverReach), layout.x.toValue(at[0] + hoverReach)]);
    return around && nearestCurve(around, layout, at, hoverReach);
  };
  const walk = query.walk ?? (query.point && nearest(query.point));
  if (walk === undefined || walk >= walks.kept) return undefined;
  const layers = layouts.map((layout, index) =>
    emphasised(walks, scenes[index].curves(layout.x.domain), walk, layout, query),
  );
  return { walk, layers };
}

export function onePath(walks: Walks, query: Query, context: TaskContext): SingledOut | undefined {
  return singleOut(walks, pathScenes(walks, query, context), query);
}

export function oneTrail(walks: Walks, query: Query, context: TaskContext): SingledOut | undefined {
  return singleOut(walks, [trailScene(walks, query, drawnCount(walks), query, context)], query);
}

import { bundle, type BundleStyle, type Curves } from '../../figures/bundle.ts';
import { layoutPlot, type Layout, type Size } from '../../figures/layout.ts';
import type { Interval, Layer, Viewport } from '../../figures/plot.ts';
import { clamp } from '../../numbers/clamp.ts';
import type { Walks } from '../result.ts';
import { legendEntry, type Panel } from './figure.ts';
import { maxColoured, defaultOpacity } from './opacity.ts';
import type { Query } from './query.ts';
import { runLabel } from './wording.ts';

/** A panel of walks, before they are drawn. */
export interface Scene {
  /** Its layers lie behind the walks. */
  readonly frame: Panel;
  /** Leads the legend, in a panel too small for axis labels. */
  readonly caption?: string;
  /** Reads every point, to find the domains that hold them and what cannot be shown. */
  fit(): { x: Interval; y: Interval; notes: readonly string[] };
  /** Where x is the step, they need cover only the steps in `x`. */
  curves(x?: Interval): Curves;
  /** What lies under the walks and is drawn for the pixels in sight. */
  backdrop?(layout: Layout, until: number): Layer;
  /** Where each walk stands at a step. */
  at(step: number): Curves;
}

const maxDrawnWalks = 2000;
const maxDrawnPoints = 3e7;
const maxDraftPoints = 1e6;

export function drawnCount({ kept, length, spec }: Walks): number {
  return clamp(Math.floor(maxDrawnPoints / (length * spec.dimensions)), 1, Math.min(kept, maxDrawnWalks));
}

export function styleOf(count: number, query: Query, panel: Size): BundleStyle {
  const shareOfPicture = (panel.width * panel.height) / (query.width * query.height);
  return {
    ink: count > maxColoured ? 0 : undefined,
    opacity: query.opacity ?? defaultOpacity(count),
    // A canvas strokes a line one pixel wide several times faster than a wider one.
    width: count > 8 ? 1 : 1.25,
    maxPoints: (query.forFile ? 200_000 : 12_000) * shareOfPicture,
    pixelRatio: query.pixelRatio,
  };
}

/** A dot at the first point of each curve, or nothing where there are too many to tell apart. */
function dots(curves: Curves): Layer[] {
  const layers: Layer[] = [];
  for (let curve = 0; curve < curves.count && curves.count <= maxColoured; curve++) {
    curves.visit(curve, (x, y) => {
      if (Number.isFinite(x[0] + y[0])) layers.push({ kind: 'points', x: [x[0]], y: [y[0]], ink: curve });
    });
  }
  return layers;
}

export function layoutOf(frame: Panel, size: Size, viewport: Viewport = {}): Layout {
  // The legend takes one row, whatever its text.
  return layoutPlot({ ...frame, layers: [legendEntry('Walks')] }, size, viewport);
}

export function drawScene(
  walks: Walks,
  scene: Scene,
  query: Query,
  size: Size,
  viewport: Viewport = {},
): Panel {
  const { x, y, notes } = scene.fit();
  const frame = {
    ...scene.frame,
    x: { ...scene.frame.x, domain: x },
    y: { ...scene.frame.y, domain: y },
    notes,
  };
  const curves = scene.curves(viewport.x);
  const count = query.draft
    ? Math.min(curves.count, Math.ceil(maxDraftPoints / curves.pointsEach))
    : curves.count;
  const layout = layoutOf(frame, size, viewport);
  const backdrop = scene.backdrop ? [scene.backdrop(layout, query.until)] : [];
  const { layers, drawn } = bundle({ ...curves, count }, layout, styleOf(curves.count, query, size));
  const label = `${scene.caption ? `${scene.caption}: ` : ''}${runLabel(walks.spec, drawn)}`;
  const isPlaying = query.until < walks.length;
  const heads =
    isPlaying || frame.equalAspect
      ? dots({ ...scene.at(Math.min(query.until, walks.length)), count: drawn })
      : [];
  return {
    ...frame,
    layers: [...frame.layers, legendEntry(label), ...backdrop, ...layers, ...heads],
  };
}

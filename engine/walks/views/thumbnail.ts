import { curveLine } from '../../figures/bundle.ts';
import { drawLayer } from '../../figures/draw-layers.ts';
import { layoutPlot } from '../../figures/layout.ts';
import { neutralSeries, palettes } from '../../figures/palette.ts';
import type { Layer } from '../../figures/plot.ts';
import { svgPainter } from '../../figures/svg-painter.ts';
import { unwatched } from '../../job/plan.ts';
import { normalizeFields } from '../../spec/normalize.ts';
import type { WalkResult } from '../result.ts';
import { bands } from './bands.ts';
import { pathScenes } from './path-scenes.ts';
import { queryFields } from './query.ts';
import { trailScene } from './trail-scene.ts';

const size = { width: 480, height: 270 };
const maxWalks = 18;
const maxPoints = 3600;

function layersOf(result: WalkResult): Layer[] {
  const query = normalizeFields(queryFields, size);
  if (result.ensemble) {
    return bands(result, query, unwatched).panels[0].layers.slice(0, 3);
  }
  const isFlat = result.spec.dimensions === 1;
  const count = Math.min(result.kept, isFlat ? maxWalks : 6);
  const scene = isFlat
    ? pathScenes(result, query, unwatched)[0]
    : trailScene(result, query, count, size, unwatched);
  const stride = Math.ceil((count * result.length) / maxPoints);
  return Array.from({ length: count }, (_, walk) => ({
    ...curveLine(scene.curves(), walk, stride),
    ink: walk,
    width: 1.4,
    opacity: 0.9,
  }));
}

export function thumbnail(result: WalkResult): string {
  const layers = layersOf(result).map((layer) => ({ ...layer, label: undefined }));
  const equalAspect = result.spec.dimensions > 1 && !result.ensemble;
  const layout = layoutPlot(
    { description: '', x: { hidden: true }, y: { hidden: true }, layers, equalAspect },
    size,
  );
  const parts: string[] = [];
  const painter = svgPainter(parts);
  for (const layer of layers) drawLayer(painter, layout, layer, 'light');
  const neutral = (color: string): string =>
    neutralSeries[palettes.light.series.indexOf(color) % neutralSeries.length];
  const { width, height } = size;
  const marks = parts.join('').replace(/#[0-9a-f]{6}/g, neutral);
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">${marks}</svg>`;
}

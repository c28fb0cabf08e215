import type { Layer, LayerOf, Plot } from '../../../../engine/figures/plot.ts';
import { runHere, unwatched } from '../../../../engine/job/plan.ts';
import type { WalkResult } from '../../../../engine/walks/result.ts';
import { simulation } from '../../../../engine/walks/simulation.ts';
import type { Figure } from '../../../../engine/walks/views/figure.ts';
import { presentation, type FigureName } from '../../../../engine/walks/views/presentation.ts';
import type { Query } from '../../../../engine/walks/views/query.ts';

export const run = (spec: object): WalkResult =>
  runHere(simulation.run(simulation.parse({ seed: 1, ...spec })));

export const figureOf = (result: WalkResult, name: FigureName, query: Partial<Query> = {}): Figure =>
  presentation.views[name](result, query, unwatched);

export function layersOf<Kind extends Layer['kind']>(
  { layers }: Pick<Plot, 'layers'>,
  kind: Kind,
): LayerOf<Kind>[] {
  return layers.filter(
    (layer): layer is LayerOf<Kind> =>
      layer.kind === kind && !('x' in layer && Array.isArray(layer.x) && layer.x.length === 0),
  );
}

export const factOf = ({ facts }: Figure, label: string): number =>
  parseFloat(
    facts
      .find((fact) => fact.label === label)!
      .value.replace('−', '-')
      .replaceAll(',', ''),
  );

import { plotSvg } from '../../figures/plot-svg.ts';
import { unwatched, type TaskContext } from '../../job/plan.ts';
import type { Presentation } from '../../job/simulation.ts';
import { choice } from '../../spec/fields.ts';
import type { WalkResult } from '../result.ts';
import { bands } from './bands.ts';
import { displacement } from './displacement.ts';
import { endPoints } from './end-points.ts';
import { passage } from './passage.ts';
import { settleQuery, type Query } from './query.ts';
import { overallSummary, walkSummaries } from './summaries.ts';
import { thumbnail } from './thumbnail.ts';
import { onePath, oneTrail, paths, trails } from './walk-views.ts';

function settled<Answer>(view: (result: WalkResult, query: Query, context: TaskContext) => Answer) {
  return (result: WalkResult, query: Partial<Query>, context: TaskContext): Answer =>
    view(result, settleQuery(query), context);
}

const figures = {
  paths: settled(paths),
  trails: settled(trails),
  ensemble: settled(bands),
  ends: settled(endPoints),
  displacement: settled(displacement),
  passage: settled(passage),
};

export type FigureName = keyof typeof figures;

const viewField = choice(Object.keys(figures) as FigureName[], {
  label: 'View',
  help: 'Which picture to draw.',
});

export const presentation = {
  views: {
    ...figures,
    onePath: settled(onePath),
    oneTrail: settled(oneTrail),
    overallSummary,
    walkSummaries,
  },

  svg(result, options) {
    const usual = result.ensemble ? 'ensemble' : result.spec.dimensions > 1 ? 'trails' : 'paths';
    const draw = figures[viewField.parse(options.view ?? usual, 'view')];
    const { panels } = draw(result, { ...options, forFile: true, pixelRatio: options.scale ?? 2 }, unwatched);
    const last = panels[panels.length - 1];
    return plotSvg(panels.with(-1, { ...last, notes: [...result.notes, ...(last.notes ?? [])] }), options);
  },

  thumbnail,
} satisfies Presentation<WalkResult>;

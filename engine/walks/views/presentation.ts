import { plotSvg } from '../../figures/plot-svg.ts';
import { defineView } from '../../job/define-view.ts';
import type { Presentation } from '../../job/simulation.ts';
import { choice, text } from '../../spec/fields.ts';
import type { WalkResult } from '../result.ts';
import { absorbed } from './absorbed.ts';
import { bands } from './bands.ts';
import { convergence } from './convergence.ts';
import { displacement } from './displacement.ts';
import { endPoints } from './end-points.ts';
import { passage } from './passage.ts';
import { queryFields } from './query.ts';
import { overallSummary, summaryFields, walkSummaries } from './summaries.ts';
import { thumbnail } from './thumbnail.ts';
import { timed } from './time-axis.ts';
import { onePath, oneTrail, paths, trails } from './walk-views.ts';

const figures = {
  paths: defineView(queryFields, timed(paths)),
  trails: defineView(queryFields, trails),
  ensemble: defineView(queryFields, timed(bands)),
  ends: defineView(queryFields, endPoints),
  displacement: defineView(queryFields, timed(displacement)),
  passage: defineView(queryFields, timed(passage)),
  convergence: defineView(queryFields, convergence),
  walls: defineView(queryFields, timed(absorbed)),
};

export type FigureName = keyof typeof figures;

const viewField = choice(Object.keys(figures) as FigureName[], {
  label: 'View',
  help: 'Which picture to draw.',
});

const titleField = text({ label: 'Title', help: 'Set above the picture.' });

export const presentation = {
  views: {
    ...figures,
    onePath: defineView(queryFields, onePath),
    oneTrail: defineView(queryFields, oneTrail),
    overallSummary: defineView(summaryFields, overallSummary),
    walkSummaries: defineView(summaryFields, walkSummaries),
  },

  pictureKeys: ['view', 'title', ...Object.keys(queryFields)],

  svg(result, options) {
    const defaultView = result.ensemble ? 'ensemble' : result.spec.dimensions > 1 ? 'trails' : 'paths';
    const draw = figures[viewField.parse(options.view ?? defaultView, 'view')];
    const { panels } = draw(result, { ...options, forFile: true, pixelRatio: options.scale ?? 2 });
    const last = panels[panels.length - 1];
    const title = options.title !== undefined && titleField.parse(options.title, 'title');
    return plotSvg(panels.with(-1, { ...last, notes: [...result.notes, ...(last.notes ?? [])] }), {
      ...options,
      heading: title ? { title } : undefined,
    });
  },

  thumbnail,
} satisfies Presentation<WalkResult>;

import type { TaskContext } from '../../job/plan.ts';
import type { WalkResult } from '../result.ts';
import { timeStepOf } from '../time-step.ts';
import type { Figure, Panel } from './figure.ts';
import type { Query } from './query.ts';

type View = (result: WalkResult, query: Query, context: TaskContext) => Figure;

/** A view against the step, whose axis reads in time on request. Its data stay in steps, as zoom and play do. */
export function timed(view: View): View {
  return (result, query, context) => {
    const figure = view(result, query, context);
    const unit = query.time ? timeStepOf(result.spec) : undefined;
    if (!unit || !Number.isFinite(unit * result.length)) return figure;
    const inTime = (panel: Panel): Panel => ({
      ...panel,
      description: panel.description.replace('against step', 'against time'),
      x: { ...panel.x, unit, format: 'number', label: panel.x.label?.replace('Step', 'Time') },
    });
    return {
      ...figure,
      panels: figure.panels.map((panel) => (panel.x.format === 'integer' ? inTime(panel) : panel)),
    };
  };
}

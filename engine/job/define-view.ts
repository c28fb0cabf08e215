import type { Fields, Values } from '../spec/fields.ts';
import { normalizeFields } from '../spec/normalize.ts';
import { unwatched, type TaskContext } from './plan.ts';

/** A view whose query is checked against `fields` on the way in, so that `answer` can trust it. */
export function defineView<F extends Fields, Result, Answer>(
  fields: F,
  answer: (result: Result, query: Values<F>, context: TaskContext) => Answer,
): (result: Result, query: Partial<Values<F>>, context?: TaskContext) => Answer {
  return (result, query, context = unwatched) => answer(result, normalizeFields(fields, query), context);
}

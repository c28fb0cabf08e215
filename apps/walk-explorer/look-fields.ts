import { number, optional } from '../../engine/spec/fields.ts';
import { nullable } from '../../engine/spec/normalize.ts';
import { queryFields } from '../../engine/walks/views/query.ts';
import { tabField } from '../../renderer/studio/tab-field.ts';

export const totalTimeField = optional(
  number({
    label: 'Total time',
    help: 'Set it, and Steps follows the time step so as to fill it.',
    above: 0,
  }),
);

/** The part of the view that a preset resets. A `null` leaves the choice to the picture. */
export const lookFields = {
  tab: tabField('paths'),
  columns: queryFields.columns,
  axis: queryFields.axis,
  log: queryFields.log,
  time: queryFields.time,
  totalTime: nullable(totalTimeField),
  opacity: nullable(queryFields.opacity),
  barrier: nullable(queryFields.barrier),
  target: queryFields.target,
  measure: queryFields.measure,
  cumulative: queryFields.cumulative,
  yaw: queryFields.yaw,
  pitch: queryFields.pitch,
};

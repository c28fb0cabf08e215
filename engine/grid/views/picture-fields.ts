import { choice, flag, integer, list, number, optional } from '../../spec/fields.ts';
import { measureNames } from '../analysis/measures.ts';
import { lookFields } from './look.ts';

export const chartFields = {
  chart: choice(['steps', 'boxes', 'gyration', 'sweep'], {
    label: 'Chart',
    help: 'Draws this chart in place of the cluster. A sweep draws its own unless told otherwise.',
  }),
  measure: choice(measureNames, {
    label: 'Measure',
    help: 'The statistic that a sweep plots.',
    default: 'blackPixels',
  }),
};

/** The options that a grid's pictures take beyond size, scale and theme. */
export const gridPictureFields = {
  ...lookFields,
  crop: optional(
    choice(['cluster', 'grid'], {
      label: 'Crop to',
      help: 'What the picture frames. Left out, the cluster in dla mode and the whole grid otherwise.',
    }),
  ),
  transparent: flag({ label: 'Transparent', help: 'Leaves out the background of a PNG.', default: false }),
  millimeters: optional(
    number({
      label: 'Cell size',
      help: 'Gives an SVG a real size: millimetres to a cell.',
      above: 0,
      max: 1000,
    }),
  ),
  frames: integer({
    label: 'Frames',
    help: 'The frames of a GIF, 20 to a second.',
    min: 2,
    max: 600,
    default: 100,
  }),
  chart: optional(chartFields.chart),
  measure: chartFields.measure,
};

export const maxPaths = 8;

export const pathFields = {
  walkers: list(integer({ label: 'Walker', help: 'Counted from 1.', min: 1 }), {
    label: 'Walkers',
    help: 'Whose paths to show.',
    minLength: 0,
    maxLength: maxPaths,
  }),
};

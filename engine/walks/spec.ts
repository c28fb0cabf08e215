import { withCommas } from '../numbers/format.ts';
import { normalMethods, type NormalMethod } from '../random/stream.ts';
import {
  choice,
  custom,
  flag,
  integer,
  isRecord,
  number,
  optional,
  parseFields,
  parseSpecFields,
  text,
  type Fields,
} from '../spec/fields.ts';
import { refuse } from '../spec/input-error.ts';
import type { Inputs, Parsed } from '../spec/inputs.ts';
import { seedField } from '../spec/seed.ts';
import { compatible, joinsWalks, positionRows, recyclesAlongSteps } from './compat/rules.ts';
import { correlationField, loadingsOf } from './correlation.ts';
import type { Model, Setting } from './model.ts';
import { modelField, modelOf, models } from './models.ts';
import { columnsField } from './path-statistics.ts';
import { isPerAxis, onAxis, perAxis } from './per-axis.ts';
import { resampledCount, type Resample } from './resample.ts';
import { sources } from './sources/names.ts';
import { checkWalls, reflectorOf, wallsField } from './walls/walls.ts';

/** Walk numbers are 32-bit in tables. */
const maxWalks = 2_000_000_000;

export const resampleFields = {
  fraction: number({
    label: 'Fraction',
    help: 'The share of the steps that is kept.',
    default: 0.8,
    above: 0,
    max: 1,
    slider: [0.05, 1],
  }),
  replace: flag({ label: 'With replacement', help: 'A step may be picked more than once.', default: true }),
};

const resampleAllowed = 'true, false, or an object such as {"fraction": 0.8, "replace": true}';

const paramsField = custom<Readonly<Record<string, unknown>>>({
  label: 'Parameters',
  help: 'The parameters of the model.',
  allowed: 'an object',
  default: {},
  schema: () => ({ type: 'object' }),
  parse: (value, path) => parseFields({}, value, path),
});

/** A model brings its own `params`, and may change the defaults of `walks`, `dimensions` and `initial`. */
export const walkSpecFields = {
  type: choice(['walk'], { label: 'Type', help: 'What to simulate.', default: 'walk' }),
  model: modelField,
  seed: seedField,
  walks: integer({
    label: 'Walks',
    help: 'How many independent walks.',
    default: 25,
    min: 1,
    max: maxWalks,
    slider: [1, 1000, 'log'],
  }),
  steps: integer({
    label: 'Steps',
    help: 'The steps in each walk.',
    default: 100,
    min: 1,
    max: 100_000_000,
    slider: [10, 10_000, 'log'],
  }),
  dimensions: choice([1, 2, 3], {
    label: 'Dimensions',
    help: 'The axes: y; x and y; or x, y and z.',
    default: 1,
  }),
  initial: perAxis(number({ label: 'Start', help: 'Where every walk starts.', default: 0 })),
  params: paramsField,
  correlation: optional(correlationField),
  walls: optional(wallsField),
  resample: optional(
    custom<Resample | false, boolean | Inputs<typeof resampleFields>>({
      label: 'Resample',
      help: 'Draw the steps, then walk a random selection of them, as RandomWalker does.',
      allowed: resampleAllowed,
      schema: (of) => ({ anyOf: [{ type: 'boolean' }, of.object(resampleFields)] }),
      parse(value, path) {
        if (typeof value !== 'boolean' && !isRecord(value)) throw refuse(path, value, resampleAllowed);
        return value !== false && parseFields(resampleFields, value === true ? {} : value, path);
      },
    }),
  ),
  compat: optional(
    choice(['randomwalker'], {
      label: 'Same numbers as R',
      help: 'Give the table of the R package RandomWalker for set.seed(seed), quirks included.',
    }),
  ),
  source: choice(sources, {
    label: 'Source',
    help: 'Where the random numbers come from.',
    default: 'default',
  }),
  file: optional(
    text({ label: 'File', help: 'The file of random bytes, for the source "file".', maxLength: 4096 }),
  ),
  normalMethod: choice(normalMethods, {
    label: 'Normal method',
    help: 'How uniform numbers become normal ones.',
    default: 'ziggurat',
  }),
  firstWalk: integer({
    label: 'First walk',
    help: 'How many walks to skip, so that a run can be split into batches.',
    default: 0,
    min: 0,
    max: maxWalks - 1,
  }),
  output: choice(['table', 'ensemble', 'law'], {
    label: 'Output',
    help: 'Every step of every walk; the mean, spread and quantiles at each step; or the exact law.',
    default: 'table',
  }),
  columns: optional(columnsField),
};

/** A checked walk spec, with its defaults filled in. */
export interface WalkSpec extends Readonly<Omit<Parsed<typeof walkSpecFields>, 'normalMethod'>> {
  /** Absent under `compat`, where R decides. */
  readonly normalMethod?: NormalMethod;
}

function withDefaults({ defaults }: Pick<Model, 'defaults'>): Fields {
  const { walks, dimensions, initial } = walkSpecFields;
  return {
    ...walkSpecFields,
    walks: { ...walks, default: defaults?.walks ?? walks.default },
    dimensions: { ...dimensions, default: defaults?.dimensions ?? dimensions.default },
    initial: { ...initial, default: defaults?.initial ?? initial.default },
  };
}

/** The fields of every walk spec but `type`, `model` and `params`, with one model's defaults. */
export function walkFields(model: Pick<Model, 'defaults'> = {}): Fields {
  return Object.fromEntries(
    Object.entries(withDefaults(model)).filter(([name]) => !['type', 'model', 'params'].includes(name)),
  );
}

/** What the model needs to know for each axis. */
export function settingsOf(spec: WalkSpec): Setting[] {
  const { model, params, initial, steps, dimensions } = spec;
  const fields = modelOf(model).params;
  return Array.from({ length: dimensions }, (_, axis) => ({
    params: Object.fromEntries(
      Object.entries(params).map(([name, value]) => [
        name,
        isPerAxis(fields[name]) ? onAxis(value, axis) : value,
      ]),
    ),
    initial: onAxis(initial, axis),
    steps,
    dimensions,
    axis,
    reflect: reflectorOf(spec, axis),
  }));
}

function checkAxisLists(spec: WalkSpec, model: Model): void {
  const values = Object.entries(spec.params)
    .filter(([name]) => isPerAxis(model.params[name]) && !recyclesAlongSteps(spec))
    .map(([name, value]) => [`params.${name}`, value] as const);
  for (const [path, value] of [['initial', spec.initial] as const, ...values]) {
    if (Array.isArray(value) && value.length !== spec.dimensions) {
      throw refuse(
        path,
        value,
        `one value, or a list of ${spec.dimensions} with one for each of the dimensions`,
      );
    }
  }
}

function checkColumns(spec: WalkSpec): void {
  const { columns, output, model } = spec;
  if (!columns?.length) return;
  if (output !== 'table') throw refuse('columns', columns, 'left out unless output is "table"');
  if (positionRows(spec) || joinsWalks(spec))
    throw refuse('columns', columns, `left out under compat for ${model}, whose table has another shape`);
}

function checkCorrelation({ correlation, dimensions, resample, compat }: WalkSpec, model: Model): void {
  if (!correlation) return;
  const gaussian = models.filter((each) => each.gaussian).map(({ id }) => id);
  const obstacle =
    (!model.gaussian && `for ${model.id}: it ties the axes of ${gaussian.join(', ')}`) ||
    (dimensions === 1 && 'in one dimension') ||
    (compat && 'with compat, since RandomWalker has none') ||
    (resample && 'with resample, which picks the steps of each axis apart');
  if (obstacle) throw refuse('correlation', correlation, `left out ${obstacle}`);
  loadingsOf(correlation, dimensions);
}

function checkTogether(spec: WalkSpec, model: Model): void {
  const { resample, steps, walks, firstWalk, source, file } = spec;
  if (resample && !model.resamples) {
    throw refuse('resample', resample, `left out for ${model.id}, whose steps or axes depend on one another`);
  }
  if (resample && resampledCount(steps, resample) === 0) {
    throw refuse('resample.fraction', resample.fraction, `large enough to keep one of the ${steps} steps`);
  }
  if (firstWalk + walks > maxWalks) {
    throw refuse('firstWalk', firstWalk, `at most ${withCommas(maxWalks - walks)} for this many walks`);
  }
  if (file !== undefined && source !== 'file') throw refuse('file', file, 'left out unless source is "file"');
  checkColumns(spec);
  checkAxisLists(spec, model);
  checkCorrelation(spec, model);
  checkWalls(spec, model);
  const axes = settingsOf(spec);
  for (const axis of axes) model.check?.(axis, axes, walks);
}

export function parseWalkSpec(input: unknown): WalkSpec {
  const model = modelOf(isRecord(input) ? input.model : undefined);
  const params = {
    ...paramsField,
    parse: (value: unknown, path: string) => parseFields(model.params, value, path),
  };
  const parsed = parseSpecFields({ ...withDefaults(model), params }, input) as unknown as WalkSpec;
  const spec = parsed.compat ? compatible(parsed) : parsed;
  checkTogether(spec, model);
  return spec;
}

/** Whether all walks draw from one stream, so that they can be neither shared among workers nor split. */
export const isSequential = ({ compat, source }: WalkSpec): boolean =>
  compat !== undefined || source !== 'default';

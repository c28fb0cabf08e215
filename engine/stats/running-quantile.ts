import { choice, integer, parseFields } from '../spec/fields.ts';
import { quantileByRank, quantileFields, type QuantileType } from './quantile.ts';
import { OrderStatisticTree } from './order-statistic-tree.ts';
import { floatsOf, type Values } from './values.ts';

export interface RunningQuantileOptions {
  /** How many values each quantile is taken over. */
  readonly window: number;
  /** Defaults to 0.5, the median. */
  readonly probability?: number;
  /** Defaults to 7. */
  readonly type?: QuantileType;
  /**
   * What to give where the window hangs over an end: the `quantile` of what it covers (the default; `func` is
   * the same), nothing (`trim`), the value itself (`keep`), the nearest full window's (`constant`), or NaN (`NA`).
   */
  readonly rule?: 'quantile' | 'func' | 'trim' | 'keep' | 'constant' | 'NA';
  /** Where each index lies in its window. With `center`, the default, an even window reaches further forward. */
  readonly align?: 'center' | 'left' | 'right';
}

const optionFields = {
  ...quantileFields,
  rule: choice(['quantile', 'func', 'trim', 'keep', 'constant', 'NA'], {
    label: 'Edge rule',
    help: 'What to give at the ends.',
    default: 'quantile',
  }),
  align: choice(['center', 'left', 'right'], {
    label: 'Alignment',
    help: 'Where an index lies in its window.',
    default: 'center',
  }),
};

/**
 * The quantile over a sliding window, as caTools' `runquantile` gives it, in O(n log n). It skips NaN.
 *
 * @param given A list or a typed array of numbers.
 * @param options The window's length and alignment, the quantile, and the rule for the ends.
 * @throws InputError for a window longer than the values, or another bad option.
 * @example
 * runningQuantile([1, 5, 2, 8, 3], { window: 3, probability: 0.5 })[2]; // 5
 */
export function runningQuantile(given: Values, options: RunningQuantileOptions): Float64Array {
  const values = floatsOf(given);
  const { length } = values;
  const windowField = integer({ label: 'Window', help: 'The values in a window.', min: 1, max: length });
  const { window, probability, type, rule, align } = parseFields(
    { window: windowField, ...optionFields },
    options,
  );
  const ahead = { center: window >> 1, left: window - 1, right: 0 }[align];
  const behind = window - 1 - ahead;

  const tree = new OrderStatisticTree(values);
  for (let index = 0; index < ahead; index++) tree.update(values[index], 1);
  const result = new Float64Array(length).map((_, index) => {
    if (index + ahead < length) tree.update(values[index + ahead], 1);
    if (index > behind) tree.update(values[index - behind - 1], -1);
    return quantileByRank(tree.size, tree.nth, probability, type);
  });

  const lastFull = length - 1 - ahead;
  if (rule === 'quantile' || rule === 'func') return result;
  if (rule === 'trim') return result.slice(behind, lastFull + 1);
  return result.map((full, index) => {
    const nearest = Math.min(Math.max(index, behind), lastFull);
    if (nearest === index) return full;
    return rule === 'keep' ? values[index] : rule === 'constant' ? result[nearest] : NaN;
  });
}

import { palettes, type Theme } from '../../figures/palette.ts';
import {
  choice,
  flag,
  group,
  integer,
  list,
  number,
  optional,
  text,
  type Field,
  type Values,
} from '../../spec/fields.ts';
import { colorField } from '../color-field.ts';
import { maxAverages } from '../moving-average.ts';

/** `bar` is the OHLC bar, with the open ticked left and the close ticked right. */
export type ChartType = 'line' | 'area' | 'bar' | 'candlestick';

export type ComparisonMode = 'normalized' | 'price';

export type ChartColors = Record<'bg' | 'grid' | 'text' | 'axis' | 'line' | 'area' | 'up' | 'down', string>;

export interface ChartOptions {
  /** Default 1000. */
  width?: number;
  /** Default 500. */
  height?: number;
  theme?: Theme;
  /** Left out, the symbol and name. An empty string gives no title. */
  title?: string;
  showGrid?: boolean;
  showAxes?: boolean;
  /** Draws volume under a chart of one stock. Default false. */
  showVolume?: boolean;
  logScale?: boolean;
  /** For a chart of one stock: the index of the first bar to draw, and the one after the last. */
  barRange?: readonly [from: number, to: number];
  /** For a chart of one stock: the lengths in bars of up to four moving averages. */
  averages?: readonly number[];
  /** How many dates to label, where they fit. Default 8. */
  xTicks?: number;
  /** How many prices to label. Left out, about five round ones. */
  yTicks?: number;
  /** Pixels around the plot. Left out, enough for the labels. */
  padding?: { top?: number; right?: number; bottom?: number; left?: number };
  /** CSS colours in place of the theme's. */
  colors?: Partial<ChartColors>;
}

export interface MultiLineOptions extends ChartOptions {
  /** `normalized`, the default, starts every line at 100. */
  mode?: ComparisonMode;
  /** Fills under each line. Default false. */
  area?: boolean;
  /** The earliest and latest times to draw, in UTC milliseconds. */
  timeRange?: readonly [from: number, to: number];
  /** Default true. */
  legend?: boolean;
}

export interface HtmlPageOptions {
  title?: string;
  theme?: Theme;
  /** Default `line`. */
  chartType?: ChartType;
  /** For each card's chart. */
  chartOptions?: ChartOptions;
}

const named = (label: string): { label: string; help: string } => ({ label, help: `${label} of the chart.` });

function eachOptional<Name extends string, T>(names: readonly Name[], field: Field<T>) {
  return Object.fromEntries(names.map((name) => [name, optional(field)])) as Record<
    Name,
    Field<T | undefined>
  >;
}

const chartTypes = choice(['line', 'area', 'bar', 'candlestick'], {
  label: 'Chart',
  help: 'How a picture draws one stock.',
  default: 'line',
});

/** `candle` is stock-market-gen's other name for `candlestick`. */
export const chartTypeField: typeof chartTypes = {
  ...chartTypes,
  parse: (value, path) => chartTypes.parse(value === 'candle' ? 'candlestick' : value, path),
};

export const chartFields = {
  width: number({ ...named('Width'), default: 1000, min: 20, max: 20_000 }),
  height: number({ ...named('Height'), default: 500, min: 20, max: 20_000 }),
  theme: choice(['light', 'dark'], { ...named('Theme'), default: 'light' }),
  title: optional(text({ label: 'Title', help: 'The heading of a picture or page.' })),
  showGrid: flag({ ...named('Grid'), default: true }),
  showAxes: flag({ ...named('Axes'), default: true }),
  showVolume: flag({ ...named('Volume'), default: false }),
  logScale: flag({ label: 'Log scale', help: 'Draws prices on a logarithmic scale.', default: false }),
  barRange: optional(
    list(integer({ ...named('Bar'), min: 0 }), { ...named('Bars'), minLength: 2, maxLength: 2 }),
  ),
  timeRange: optional(list(number(named('Time')), { ...named('Times'), minLength: 2, maxLength: 2 })),
  averages: optional(
    list(integer({ ...named('Length'), min: 1 }), {
      ...named('Moving averages'),
      minLength: 0,
      maxLength: maxAverages,
    }),
  ),
  markers: optional(
    list(
      group(
        {
          time: number(named('Time')),
          text: text(named('Label')),
          isBelow: flag({ ...named('Side'), default: false }),
          symbols: optional(
            list(text(named('Symbol')), { ...named('Stocks'), minLength: 0, maxLength: 200_000 }),
          ),
        },
        named('Event'),
      ),
      { ...named('Events'), minLength: 0, maxLength: 1000 },
    ),
  ),
  xTicks: integer({ ...named('Dates'), default: 8, min: 0, max: 200 }),
  yTicks: optional(integer({ ...named('Prices'), min: 0, max: 200 })),
  padding: optional(
    group(
      eachOptional(['top', 'right', 'bottom', 'left'], number({ ...named('Margin'), min: 0, max: 10_000 })),
      named('Padding'),
    ),
  ),
  colors: optional(
    group(
      eachOptional(['bg', 'grid', 'text', 'axis', 'line', 'area', 'up', 'down'], colorField),
      named('Colours'),
    ),
  ),
  mode: choice(['normalized', 'price'], {
    label: 'Mode',
    help: 'Whether a picture of several stocks starts each at 100, or shows their prices.',
    default: 'normalized',
  }),
  area: flag({
    label: 'Fills',
    help: 'Fills under the lines in a picture of several stocks.',
    default: false,
  }),
  legend: flag({ ...named('Legend'), default: true }),
};

export type ChartSettings = Values<typeof chartFields>;

export function colorsOf({ theme, colors }: ChartSettings): Omit<ChartColors, 'area'> & { label: string } {
  const { background, grid, text, muted, axis, up, down, series } = palettes[theme];
  const themed = { bg: background, grid, text, axis, line: series[0], up, down };
  return { ...themed, ...(colors as Partial<ChartColors>), label: colors?.text ?? muted };
}

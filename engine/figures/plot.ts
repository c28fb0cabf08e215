/** A chart as plain data. The same plot is drawn on a canvas in the apps and as SVG in exports. */
export interface Plot {
  /** Says what the chart shows; also its text alternative. */
  readonly description: string;
  readonly title?: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly layers: readonly Layer[];
  /** Gives both axes the same units per pixel. */
  readonly equalAspect?: boolean;
  /** Shown on the chart, with a count of the points that the axes had to leave out. */
  readonly notes?: readonly string[];
}

export interface Axis {
  readonly label?: string;
  /** `time` is UTC milliseconds. */
  readonly scale?: 'linear' | 'log' | 'time';
  readonly format?: 'number' | 'integer' | 'percent';
  /** Left out, it fits the layers. */
  readonly domain?: readonly [number, number];
}

/** An index into the colour-blind-safe palette, or a role. Either follows the theme. */
export type Ink = number | 'text' | 'muted' | 'up' | 'down';

type Numbers = ArrayLike<number>;

interface Styled {
  readonly ink?: Ink;
  readonly opacity?: number;
  /** A layer with a label is in the legend and the hover read-out. */
  readonly label?: string;
}

interface Stroked extends Styled {
  readonly width?: number;
  readonly dashed?: boolean;
}

export type Layer =
  | (Stroked & {
      readonly kind: 'line';
      readonly x: Numbers;
      readonly y: Numbers;
      readonly stepped?: boolean;
    })
  | (Styled & { readonly kind: 'band'; readonly x: Numbers; readonly low: Numbers; readonly high: Numbers })
  /** Bar i spans `edges[i]` to `edges[i + 1]`, from zero to `y[i]`. */
  | (Styled & { readonly kind: 'bars'; readonly edges: Numbers; readonly y: Numbers })
  /** With `low` and `high`, each point has an error bar. */
  | (Styled & {
      readonly kind: 'points';
      readonly x: Numbers;
      readonly y: Numbers;
      readonly low?: Numbers;
      readonly high?: Numbers;
      readonly radius?: number;
    })
  | (Stroked & { readonly kind: 'rule'; readonly axis: 'x' | 'y'; readonly at: number });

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
  /** Ticks and read-outs show the values times this, as when steps are read as time. */
  readonly unit?: number;
  /** Left out, it fits the layers. */
  readonly domain?: Interval;
  /** Draws no ticks, grid or label. */
  readonly hidden?: boolean;
}

export type Interval = readonly [from: number, to: number];

/** The part of a plot that is on screen after zooming. */
export interface Viewport {
  readonly x?: Interval;
  readonly y?: Interval;
}

/** More lines than a canvas can stroke in a frame, drawn beforehand. Rows run from the top. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  /** How much of each pixel is inked, from 0 to 255. */
  readonly cover: Uint8Array;
  /** A palette index for each pixel. Left out, all have the layer's ink. */
  readonly inks?: Uint8Array;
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
  /** A `draggable` rule has a handle in the apps, and reports its moves to the chart's `onRuleMove`. */
  | (Stroked & {
      readonly kind: 'rule';
      readonly axis: 'x' | 'y';
      readonly at: number;
      readonly draggable?: boolean;
      /** Names the handle, where the rule has no label. */
      readonly name?: string;
      /** Keeps a dragged rule to origin + k × spacing. */
      readonly snap?: { readonly origin: number; readonly spacing: number };
    })
  | (Styled & { readonly kind: 'text'; readonly x: number; readonly y: number; readonly text: string })
  | (Styled & {
      readonly kind: 'raster';
      readonly x: Interval;
      readonly y: Interval;
      readonly raster: Raster;
    });

export type LayerOf<Kind extends Layer['kind']> = Extract<Layer, { kind: Kind }>;

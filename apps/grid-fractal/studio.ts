import type { GridSpec } from '../../engine/grid/fields.ts';
import { lookFields, type Look } from '../../engine/grid/views/look.ts';
import { pathFields } from '../../engine/grid/views/picture-fields.ts';
import type { presentation } from '../../engine/grid/views/presentation.ts';
import type { Studio } from '../../renderer/studio/studio.ts';
import type { FinishedRun } from '../../renderer/studio/use-run.ts';
import { viewClient } from '../../renderer/studio/views.ts';
import { checked } from './checked.ts';

/** What a session keeps beside the spec. It may come from anyone, so each value is checked where it is read. */
export interface GridView {
  readonly tab: string;
  readonly colorBy: string;
  readonly palette: string;
  readonly speed: string;
  /** The walkers whose paths are drawn. */
  readonly paths: readonly unknown[];
  /** The `repeat` and `sweep` fields that the Sweep tab adds to the spec. */
  readonly repeats: Readonly<Record<string, unknown>>;
  readonly measure: string;
}

export const openingView: GridView = {
  tab: 'growth',
  colorBy: 'arrival',
  palette: 'coral',
  speed: 'normal',
  paths: [],
  repeats: {},
  measure: '',
};

export type GridStudio = Studio<GridSpec, GridView>;
export type GridRun = FinishedRun<GridSpec>;

export const { useView, fetchView } = viewClient<typeof presentation.views>();

export const lookOf = ({ colorBy, palette }: GridView): Look => ({
  colorBy: checked(lookFields.colorBy, colorBy),
  palette: checked(lookFields.palette, palette),
});

export const chosenWalkers = ({ paths }: GridView): number[] => [
  ...new Set(checked(pathFields.walkers, paths, [])),
];

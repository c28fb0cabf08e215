import type { WalkSpec } from '../../engine/walks/spec.ts';
import { defaultCamera, type Query } from '../../engine/walks/views/query.ts';
import type { Studio } from '../../renderer/studio/studio.ts';

/** What a session keeps beside the spec. Read its parts of a query through `settleQuery`. */
export interface View extends Pick<
  Query,
  'columns' | 'axis' | 'log' | 'yaw' | 'pitch' | 'target' | 'cumulative'
> {
  readonly tab: string;
  /** `null` leaves the choice to the picture. */
  readonly opacity: number | null;
  readonly barrier: number | null;
  readonly pinned: { readonly spec: object; readonly dataId?: string } | null;
}

export const defaultLooks: Omit<View, 'pinned'> = {
  tab: 'paths',
  columns: [],
  axis: 'all',
  log: false,
  opacity: null,
  barrier: null,
  target: 'barrier',
  cumulative: false,
  ...defaultCamera,
};

export const defaultView: View = { ...defaultLooks, pinned: null };

export type Explorer = Studio<WalkSpec, View>;

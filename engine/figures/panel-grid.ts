import type { Size } from './layout.ts';
import type { Plot } from './plot.ts';

/** A picture narrower than this has room for one column only. */
const minSharedWidth = 480;

/** How panels share a picture: stacked while they stay tall enough to read, but a map beside its companion. */
export function panelGrid(plots: readonly Plot[], { width, height }: Size): { columns: number; panel: Size } {
  const count = plots.length;
  const hasMap = count > 1 && plots.some((plot) => plot.equalAspect);
  const columns = width < minSharedWidth ? 1 : count > 8 ? 3 : count > 3 || hasMap ? 2 : 1;
  const rows = Math.max(1, Math.ceil(count / columns));
  return { columns, panel: { width: Math.floor(width / columns), height: Math.floor(height / rows) } };
}

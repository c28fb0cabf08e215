import type { Size } from './layout.ts';

/** How `count` panels share a picture: stacked while they stay tall enough to read, then side by side. */
export function panelGrid(count: number, { width, height }: Size): { columns: number; panel: Size } {
  const columns = count > 8 ? 3 : count > 3 ? 2 : 1;
  const rows = Math.max(1, Math.ceil(count / columns));
  return { columns, panel: { width: Math.floor(width / columns), height: Math.floor(height / rows) } };
}

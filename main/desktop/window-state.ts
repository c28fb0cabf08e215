import { z } from 'zod';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Bounds extends Size {
  readonly x: number;
  readonly y: number;
}

export const minWindow: Size = { width: 900, height: 600 };

const stateSchema = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int().positive(), height: z.int().positive() }),
  maximized: z.boolean(),
});

export type WindowState = z.infer<typeof stateSchema>;

function overlap(a: Bounds, b: Bounds): Size {
  return {
    width: Math.max(0, Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x)),
    height: Math.max(0, Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y)),
  };
}

function centred(size: Size, area: Bounds): Bounds {
  const width = Math.min(Math.max(size.width, minWindow.width), area.width);
  const height = Math.min(Math.max(size.height, minWindow.height), area.height);
  return {
    x: area.x + Math.round((area.width - width) / 2),
    y: area.y + Math.round((area.height - height) / 2),
    width,
    height,
  };
}

const titleBarGrip: Size = { width: 120, height: 30 };

/**
 * Leaves a window where it is while its title bar can be grabbed and most of it shows. Otherwise it centres
 * it on the primary display, which is the first of `workAreas`.
 */
export function onScreen(bounds: Bounds, workAreas: readonly Bounds[]): Bounds {
  const titleBar = { ...bounds, height: titleBarGrip.height };
  const grips = workAreas.map((area) => overlap(titleBar, area));
  const canGrab = grips.some(
    ({ width, height }) => width >= titleBarGrip.width && height >= titleBar.height / 2,
  );
  const shown = workAreas
    .map((area) => overlap(bounds, area))
    .reduce((sum, part) => sum + part.width * part.height, 0);
  const mostlyShows = shown >= 0.75 * bounds.width * bounds.height;
  return (canGrab && mostlyShows) || workAreas.length === 0 ? bounds : centred(bounds, workAreas[0]);
}

export function restoreWindowState(saved: unknown, size: Size, workAreas: readonly Bounds[]): WindowState {
  const { data } = stateSchema.safeParse(saved);
  if (data) return { bounds: onScreen(data.bounds, workAreas), maximized: data.maximized };
  return { bounds: centred(size, workAreas[0] ?? { x: 0, y: 0, ...size }), maximized: false };
}

/** The page's own background, painted before the page is: no white flash. */
export const backgroundColor = (isDark: boolean): string => (isDark ? '#14171c' : '#ffffff');

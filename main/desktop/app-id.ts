import type { Config } from '../config/config.ts';

/** The suite's name as it may stand in a file name, a package name or an identifier. */
export function slugOf({ app }: Config): string {
  const words = (app.slug ?? app.name)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  return words?.join('-') ?? 'meander';
}

/** The bundle id on macOS, the taskbar's id on Windows and the desktop entry's name on Linux. */
export const appIdOf = (config: Config): string => `app.meander.${slugOf(config)}`;

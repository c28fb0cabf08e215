import { accessSync, constants, readdirSync } from 'node:fs';
import path from 'node:path';
import { isFile, isFolder } from '../config/suite-paths.ts';

export type Environment = Readonly<Record<string, string | undefined>>;

const macFolders = ['/opt/homebrew/bin', '/usr/local/bin', '/Library/Frameworks/R.framework/Resources/bin'];

/**
 * An app opened from the Dock gets a bare PATH. What it lacks goes after the user's own folders but before the
 * system's, as in a terminal, or Apple's Python would hide the one that has Shiny.
 */
function macPath(given: string[]): string[] {
  const system = given.findIndex((folder) => /^(\/usr(\/local)?)?\/s?bin\/?$/.test(folder));
  const missing = macFolders.filter((folder) => !given.includes(folder));
  return given.toSpliced(system < 0 ? given.length : system, 0, ...missing);
}

/** R's Windows installer does not touch the PATH. */
function windowsRFolders(): string[] {
  const installs = path.join(process.env.ProgramFiles ?? '', 'R');
  if (process.platform !== 'win32' || !isFolder(installs)) return [];
  const newestFirst = readdirSync(installs).sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
  return newestFirst.map((version) => path.join(installs, version, 'bin'));
}

/** The user's environment, without Meander's own settings and keys. */
export function guestEnvironment(): Environment {
  const kept = Object.entries(process.env).filter(([name]) => !/^(MEANDER_|ELECTRON_|PATH$)/i.test(name));
  const given = process.env.PATH?.split(path.delimiter) ?? [];
  const folders = process.platform === 'darwin' ? macPath(given) : [...given, ...windowsRFolders()];
  return { ...Object.fromEntries(kept), PATH: folders.join(path.delimiter) };
}

function mayRun(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** A program from the Microsoft Store is a reparse point, which runs although `stat` fails (nodejs/node#36790). */
const isStoreAlias = (file: string): boolean => process.platform === 'win32' && !isFolder(file);

/**
 * The first of these programs on the PATH. Relative entries are skipped: they would let the app's own folder supply
 * the program. A Store alias comes last, since Windows has one for Python even where none is installed.
 */
export function findProgram(names: string | readonly string[], environment: Environment): string | undefined {
  const folders = (environment.PATH ?? '').split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  const extension = process.platform === 'win32' ? '.exe' : '';
  const found = [names]
    .flat()
    .flatMap((name) => folders.map((folder) => path.join(folder, name + extension)))
    .filter(mayRun);
  return found.find(isFile) ?? found.find(isStoreAlias);
}

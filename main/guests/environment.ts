import { accessSync, constants, readdirSync } from 'node:fs';
import path from 'node:path';
import { isFile, isFolder } from '../config/suite-paths.ts';

export type Environment = Readonly<Record<string, string | undefined>>;

const isWindows = process.platform === 'win32';

/** An app opened from the Dock gets a bare PATH, and R's Windows installer does not touch it. */
function defaultFolders(): string[] {
  if (process.platform === 'darwin')
    return ['/opt/homebrew/bin', '/usr/local/bin', '/Library/Frameworks/R.framework/Resources/bin'];
  const installs = path.join(process.env.ProgramFiles ?? '', 'R');
  if (!isWindows || !isFolder(installs)) return [];
  const newestFirst = readdirSync(installs).sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
  return newestFirst.map((version) => path.join(installs, version, 'bin'));
}

/** The user's environment, without Meander's own settings and keys. */
export function guestEnvironment(): Environment {
  const kept = Object.entries(process.env).filter(([name]) => !/^(MEANDER_|ELECTRON_|PATH$)/i.test(name));
  return { ...Object.fromEntries(kept), PATH: [process.env.PATH, ...defaultFolders()].join(path.delimiter) };
}

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return isFile(file);
  } catch {
    return false;
  }
}

/** Relative entries of PATH are skipped: they would let the app's own folder supply the program. */
export function findProgram(name: string, environment: Environment): string | undefined {
  return (environment.PATH ?? '')
    .split(path.delimiter)
    .filter((folder) => path.isAbsolute(folder))
    .map((folder) => path.join(folder, isWindows ? `${name}.exe` : name))
    .find(isProgram);
}

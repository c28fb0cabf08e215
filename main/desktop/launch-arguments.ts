import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { z } from 'zod';
import { configFileName } from '../config/config.ts';
import { isFolder } from '../config/suite-paths.ts';

/**
 * The files and folders on a command line, as absolute paths. Unpackaged, the first of them is the app itself.
 * A Linux file manager passes `file:` URLs.
 */
export function pathsToOpen(argv: readonly string[], cwd: string, isPackaged: boolean): string[] {
  // Playwright and debuggers put `-r module` before the app.
  const operands = argv.filter((word, at) => at > 0 && !word.startsWith('-') && argv[at - 1] !== '-r');
  return operands.slice(isPackaged ? 0 : 1).map((operand) => {
    try {
      return fileURLToPath(operand);
    } catch {
      return path.resolve(cwd, operand);
    }
  });
}

const handOver = z.object({ paths: z.array(z.string()) });

/** What a second instance asked this one to open. */
export function pathsHandedOver(additionalData: unknown): string[] {
  return handOver.safeParse(additionalData).data?.paths ?? [];
}

/** A suite is a folder, or the config file in one. Anything else is taken for a session file. */
export function isSuite(target: string): boolean {
  return path.basename(target) === configFileName || isFolder(target);
}

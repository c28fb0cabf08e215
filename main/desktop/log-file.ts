import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs';
import path from 'node:path';

const maxLogBytes = 1_000_000;
const maxEntryLength = 10_000;

export const logFile = (dataFolder: string): string => path.join(dataFolder, 'logs', 'meander.log');

/** Writes at once, so that the last line before a crash is there. Keeps this log and the one before it. */
export function fileLog(file: string): (message: string) => void {
  return (message) => {
    const line = `${new Date().toISOString()} ${message.slice(0, maxEntryLength).replaceAll('\n', '\n  ')}\n`;
    try {
      mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
      if ((statSync(file, { throwIfNoEntry: false })?.size ?? 0) > maxLogBytes) renameSync(file, `${file}.1`);
      appendFileSync(file, line);
    } catch {
      process.stderr.write(line);
    }
  };
}

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import type { SessionContent } from '../../../service/sessions/session.ts';
import { openStore, storeFile } from '../../../main/store/store.ts';
import { scratchFolder } from '../../support/cli.ts';

export function testStore(folder = scratchFolder(), steps?: readonly string[]) {
  const store = openStore(folder, steps);
  onTestFinished(() => store.close());
  return store;
}

/** A folder with a copy of the store that a release left. */
export function copyOfFixture(schema: number) {
  const folder = scratchFolder();
  copyFileSync(
    path.join(import.meta.dirname, `../../fixtures/store/version-${schema}.db`),
    storeFile(folder),
  );
  return folder;
}

export function content(name: string, rest: Partial<SessionContent> = {}): SessionContent {
  const spec = { type: 'walk', model: 'normal', seed: 1 };
  return {
    name,
    app: 'walk-explorer',
    notes: '',
    spec,
    view: { tab: 'paths' },
    engineVersion: '1.0.0',
    ...rest,
  };
}

/** Every file of a folder with its bytes, to show that nothing was touched. */
export function filesIn(folder: string) {
  const names = readdirSync(folder).filter((name) => statSync(path.join(folder, name)).isFile());
  return Object.fromEntries(names.map((name) => [name, readFileSync(path.join(folder, name), 'hex')]));
}

let compileCache: string | undefined;

/** Starts `writer.ts`. With `fileBlocks`, the kernel refuses it any file larger than that many 512-byte blocks. */
export function startWriter(folder: string, prefix: string, count: number, fileBlocks?: number) {
  const command = [
    process.execPath,
    path.join(import.meta.dirname, 'writer.ts'),
    folder,
    prefix,
    String(count),
  ];
  const [file, ...args] =
    fileBlocks === undefined ? command : ['sh', '-c', `ulimit -f ${fileBlocks}; exec "$@"`, 'sh', ...command];
  const child = spawn(file, args, {
    env: { ...process.env, NODE_COMPILE_CACHE: (compileCache ??= scratchFolder()) },
  });
  let [printed, errors] = ['', ''];
  child.stdout.on('data', (chunk) => (printed += chunk));
  child.stderr.on('data', (chunk) => (errors += chunk));
  const ended = once(child, 'close').then(([code, signal]) => ({
    code,
    signal,
    errors,
    acknowledged: printed.split('\n').slice(0, -1),
  }));
  return { child, ended, started: Promise.race([once(child.stdout, 'data'), ended]) };
}

// Plain JavaScript with no dependencies: this runs first on a fresh clone, on whichever Node the machine has.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const root = path.dirname(import.meta.dirname);
const stampFile = path.join(root, 'node_modules/.meander-installed');

const lockHash = createHash('sha256')
  .update(readFileSync(path.join(root, 'package-lock.json')))
  .digest('hex');

/** @param {string[]} args */
function npm(...args) {
  const { status } = spawnSync(
    process.execPath,
    [String(process.env.npm_execpath), ...args, '--loglevel=error'],
    { cwd: root, stdio: ['inherit', 2, 2], env: { ...process.env, MEANDER_INSTALL_ONLY: '1' } },
  );
  if (status !== 0) process.exit(status ?? 1);
}

const hasOwnNode = () => existsSync(path.join(root, 'node_modules/node/bin/node'));

if (!(existsSync(stampFile) && readFileSync(stampFile, 'utf8') === lockHash && hasOwnNode())) {
  console.error('Installing dependencies…');
  // `ci` empties node_modules, which may hold the Node that is running this.
  const verb = hasOwnNode() ? ['install', '--no-save'] : ['ci'];
  // From a lock file, npm 10 would run node-gyp for better-sqlite3, which needs Python and make to build nothing.
  npm(...verb, '--include=dev', '--ignore-scripts');
  // The one install script that is needed: it fetches Node 24.
  if (!hasOwnNode()) npm('rebuild', 'node');
  writeFileSync(stampFile, lockHash);
}

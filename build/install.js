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

if (!(existsSync(stampFile) && readFileSync(stampFile, 'utf8') === lockHash)) {
  console.error('Installing dependencies…');
  // `ci` empties node_modules, which may hold the Node that is running this.
  const verb = existsSync(path.join(root, 'node_modules/node')) ? ['install', '--no-save'] : ['ci'];
  const { status } = spawnSync(
    process.execPath,
    [String(process.env.npm_execpath), ...verb, '--include=dev', '--loglevel=error'],
    {
      cwd: root,
      stdio: ['inherit', 2, 2],
      env: { ...process.env, MEANDER_INSTALL_ONLY: '1' },
    },
  );
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(stampFile, lockHash);
}

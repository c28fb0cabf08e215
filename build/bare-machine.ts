import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';

/** The Node that started npm. Its scripts run on the checkout's own. */
export const systemNode = process.env.npm_node_execpath ?? process.execPath;

/** The environment without what npm tells its scripts about this checkout. */
export const outsideCheckout = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_(package|lifecycle|execpath|node_execpath|config_((local_)?prefix|node_gyp))|PYTHON$)/.test(
        name,
      ),
  ),
);

/** Installs packages for a check into a folder of their own, and gives its `node_modules`. */
export function installTools(folder: string, ...args: string[]): string {
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, 'package.json'), '{}');
  const npm = [String(process.env.npm_execpath), 'install', '--ignore-scripts', '--loglevel=error'];
  execFileSync(systemNode, [...npm, ...args], { cwd: folder, env: outsideCheckout });
  return path.join(folder, 'node_modules');
}

/** Makes a PATH like that of a fresh Node 20: `node`, npm 10 and a shell, but neither Python nor make. */
export function barePath(folder: string): string {
  const npm = path.join(installTools(folder, 'npm@10.8.2'), 'npm/bin/npm-cli.js');
  const bin = path.join(folder, 'bin');
  mkdirSync(bin);
  for (const [name, file] of Object.entries({ node: systemNode, npm, sh: '/bin/sh' }))
    symlinkSync(file, path.join(bin, name));
  return bin;
}

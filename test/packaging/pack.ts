import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { listPackage } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { expect } from 'vitest';
import { packageRoot } from '../../main/paths.ts';
import { scratchFolder } from '../support/cli.ts';
import { dummyRuntime } from './dummy-runtime.ts';

/** Runs what `npm run dist` runs, around a dummy runtime, and gives the output folder. */
export function pack(platform: 'linux' | 'win' | 'mac', args: string[], env = {}) {
  const out = scratchFolder();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['build/dist.ts', '--platform', platform, '--runtime', dummyRuntime(platform), '--out', out, ...args],
    { cwd: packageRoot, env: { ...process.env, ...env }, encoding: 'utf8' },
  );
  expect(status, stdout + stderr).toBe(0);
  return out;
}

export const filesOf = (asar: string) =>
  listPackage(asar, { isPack: false }).map((file) => file.slice(1).replaceAll(path.sep, '/'));

export async function expectFusesSet(executable: string) {
  const wire = await getCurrentFuseWire(executable);
  const isOn = (fuse: FuseV1Options) => String.fromCharCode(wire[fuse] as number) === '1';
  const {
    RunAsNode,
    EnableNodeOptionsEnvironmentVariable,
    EnableNodeCliInspectArguments,
    GrantFileProtocolExtraPrivileges,
  } = FuseV1Options;
  expect(
    [
      RunAsNode,
      EnableNodeOptionsEnvironmentVariable,
      EnableNodeCliInspectArguments,
      GrantFileProtocolExtraPrivileges,
    ].filter(isOn),
  ).toEqual([]);
  expect(
    [FuseV1Options.OnlyLoadAppFromAsar, FuseV1Options.EnableEmbeddedAsarIntegrityValidation].every(isOn),
  ).toBe(true);
}

import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { findProgram, guestEnvironment } from '../../../main/guests/environment.ts';
import { standIns } from '../../support/guests.ts';

function pretend(platform) {
  const real = process.platform;
  Object.defineProperty(process, 'platform', { value: platform });
  onTestFinished(() => {
    Object.defineProperty(process, 'platform', { value: real });
    vi.unstubAllEnvs();
    vi.restoreAllMocks();
    syncBuiltinESMExports();
  });
}

test.each([
  [['/usr/bin', '/bin'], '/opt/homebrew/bin /usr/local/bin /usr/bin /bin'],
  [['/venv/bin', '/usr/local/bin', '/usr/bin'], '/venv/bin /opt/homebrew/bin /usr/local/bin /usr/bin'],
  [['/usr/bin', '/usr/local/bin', '/opt/homebrew/bin'], '/usr/bin /usr/local/bin /opt/homebrew/bin'],
])('on macOS, Homebrew comes before the system unless the user says otherwise: %j', (given, expected) => {
  pretend('darwin');
  vi.stubEnv('PATH', given.join(path.delimiter));
  const folders = guestEnvironment().PATH.split(path.delimiter);
  expect(folders.filter((folder) => !folder.includes('R.framework')).join(' ')).toBe(expected);
});

test("on Windows the Store's Python is found, though stat fails on it, and an installed one is preferred", () => {
  const [store, installed] = [standIns(['python.exe']).folder, standIns(['py.exe']).folder];
  const alias = path.join(store, 'python.exe');
  pretend('win32');
  const { statSync } = fs;
  vi.spyOn(fs, 'statSync').mockImplementation((file) => {
    if (file === alias) throw Object.assign(new Error('permission denied'), { code: 'EACCES' });
    return statSync(file);
  });
  syncBuiltinESMExports();
  const find = (...folders) => findProgram(['python', 'py'], { PATH: folders.join(path.delimiter) });
  expect(find(store)).toBe(alias);
  expect(find(store, installed)).toBe(path.join(installed, 'py.exe'));
  expect(findProgram('Rscript', { PATH: store })).toBeUndefined();
});

import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { storeFile } from '../../../main/store/store.ts';
import { meander, scratchFolder, startMeander } from '../../support/cli.ts';

function workplace() {
  const cwd = scratchFolder();
  const store = path.join(cwd, 'store');
  const run = (args: string[], input?: object) =>
    meander(args, { cwd, env: { MEANDER_DATA_DIR: store }, input: input && JSON.stringify(input) });
  return {
    cwd,
    store,
    run,
    sessions: (line: string, input?: object) => run(['sessions', ...line.split(' ')], input),
  };
}

const walk = { type: 'walk', model: 'normal', walks: 2, steps: 3 };

test('a table too large for memory is saved unrun, and streams when it is run', async () => {
  const { sessions, store } = workplace();
  const saved = sessions('save huge -', { ...walk, seed: 1, walks: 1e8, steps: 1000 });
  expect(saved).toMatchObject({ status: 0, stderr: expect.stringContaining('no digest') });
  const running = startMeander(['sessions', 'run', 'huge'], { MEANDER_DATA_DIR: store });
  expect(await running.firstLine()).toMatch(/^walk_number,step_number,y,/);
  await running.stop();
});

test('a session from an unseeded source is not listed under a seed', () => {
  const saved = workplace().sessions('save demo -', { ...walk, source: 'system' });
  expect(saved.stderr).toContain('(walk · normal · source system)');
});

test('a spec without a seed is saved with one, and gives the same numbers on another machine', () => {
  const [here, there] = [workplace(), workplace()];
  expect(here.sessions('save demo - --notes first', walk)).toMatchObject({ status: 0, stdout: '' });
  const result = JSON.parse(here.sessions('run demo --format json').stdout);
  expect(JSON.parse(here.run(['run', '-', '--format', 'json'], result.spec).stdout)).toEqual(result);

  here.sessions('export demo --out demo.meander');
  const file = JSON.parse(readFileSync(path.join(here.cwd, 'demo.meander'), 'utf8'));
  expect(there.sessions('import -', file).stdout).toBe('demo\n');
  const again = there.sessions('run demo --format json');
  expect([JSON.parse(again.stdout), again.stderr]).toEqual([result, '']);

  there.sessions('import -', {
    ...file,
    name: 'old',
    engineVersion: '0.9.0',
    spec: { ...file.spec, steps: 4 },
  });
  expect(there.sessions('run old')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/other numbers.*0\.9\.0/),
  });
});

test('a session from before a correction names it, if it applies', () => {
  const { sessions } = workplace();
  const file = {
    format: 'meander-session',
    version: 1,
    app: 'market-charts',
    notes: '',
    view: null,
    engineVersion: '1.0.0',
  };
  const market = { type: 'market', seed: 1, bars: 5 };
  sessions('import -', { ...file, name: 'apart', spec: market });
  sessions('import -', {
    ...file,
    name: 'together',
    spec: { ...market, correlation: 0.5 },
    digest: '0'.repeat(64),
  });
  expect(sessions('run apart')).toMatchObject({ status: 0, stderr: '' });
  expect(sessions('run together').stderr).toMatch(/^meander: Corrected since Meander 1\.0\.0.*as correlated/);
});

test('a replaced or deleted session can be restored, and a wrong name gets a suggestion', () => {
  const { sessions } = workplace();
  sessions('save demo - --notes kept', { ...walk, seed: 1 });
  expect(sessions('save demo -', { ...walk, seed: 2 }).stderr).toContain('replaces');
  expect(sessions('restore demo').stdout).toBe('demo (2)\n');
  sessions('rename demo newer');
  expect(JSON.parse(sessions('list --format json').stdout)).toMatchObject([
    { name: 'newer', description: 'walk · normal · seed 2', notes: 'kept' },
    { name: 'demo (2)', description: 'walk · normal · seed 1' },
  ]);
  expect(sessions('delete newr')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean "newer"'),
  });
  sessions('delete newer');
  expect(sessions('list').stdout).toMatch(
    /^demo \(2\) {2}\d{4}-\d\d-\d\d \d\d:\d\d {2}walk · normal · seed 1\n$/,
  );
});

test('saves keep versions, which are listed and restored, and a restore can be undone', () => {
  const { sessions } = workplace();
  const seeds = () =>
    JSON.parse(sessions('versions demo --format json').stdout).map(
      ({ version, description }: Record<string, string>) => `${version}: ${description.slice(-6)}`,
    );
  for (const seed of [7, 8]) sessions('save demo -', { ...walk, seed });
  expect(sessions('versions demo').stdout).toMatch(
    /^2 .* seed 8 {2}seed 7 → 8.* {2}\(current\)\n1 .* seed 7\n$/,
  );
  expect(sessions('revert demo 1').stderr).toContain('revert to version 2');
  sessions('revert demo 2');
  expect(seeds()).toEqual(['4: seed 8', '3: seed 7', '2: seed 8', '1: seed 7']);
  expect(sessions('revert demo 9')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('It has 1, 2, 3, 4'),
  });
});

test('a session keeps the prices that it read, and an imported one cannot read a file', () => {
  const { cwd, sessions } = workplace();
  const csv = path.join(cwd, 'prices.csv');
  writeFileSync(csv, 'Date,Close\n2024-01-02,101.5\n2024-01-03,102.25\n2024-01-04,99\n');
  sessions('save mine -', { type: 'prices', file: csv });
  const file = JSON.parse(sessions('export mine').stdout);
  expect(file.spec.file).toBe('prices.csv');
  expect(JSON.stringify(file) + atob(file.data.base64)).not.toContain(path.basename(cwd));
  sessions('import -', { ...file, name: 'theirs', data: undefined, spec: { ...file.spec, file: csv } });
  expect(sessions('run theirs')).toMatchObject({ status: 2, stdout: '' });
  rmSync(csv);
  expect(sessions('run mine').stdout).toContain('102.25');
});

test('doctor reports the runtime, the config and the store, and fails on damage without touching it', () => {
  const { cwd, store, run, sessions } = workplace();
  sessions('save demo -', walk);
  writeFileSync(path.join(cwd, '_shinyelectron.yml'), 'workers: many\n');
  const { status, stdout } = run(['doctor', '.']);
  expect(status).toBe(0);
  for (const part of [process.versions.node, 'line 1', storeFile(store), 'intact, version 2, 1 session'])
    expect(stdout).toContain(part);

  writeFileSync(storeFile(store), 'x'.repeat(5000));
  const broken = run(['doctor', '--format', 'json']);
  expect([broken.status, JSON.parse(broken.stdout).store.status]).toEqual([1, 'damaged']);
  expect(readFileSync(storeFile(store), 'utf8')).toBe('x'.repeat(5000));
  expect(sessions('list')).toMatchObject({ status: 0, stderr: expect.stringContaining('set aside') });
});

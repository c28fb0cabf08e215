// Runs an unpacked app.asar on the stand-in for Electron, uses it, and prints what happened as JSON.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { HostedApp } from '../main/electron/stand-in/hosted-app.ts';

const [tree, exportFile] = process.argv.splice(2, 2);
const app = new HostedApp({});
let threads = 0;
process.on('worker', () => threads++);

/** The status of a page and of each file that it names. */
async function statusesOf(page: string) {
  const response = await app.request(`meander://app${page}`);
  const assets = (await response.text()).match(/\/assets\/[\w.-]+/g) ?? [];
  const responses = await Promise.all(assets.map((asset) => app.request(`meander://app${asset}`)));
  return [response, ...responses].map(({ status }) => status);
}

async function use() {
  while (!app.windows[0]?.page) await setTimeout(10);

  const { apps, warnings } = await app.call('suite.get', null);
  const pages: Record<string, number[]> = {};
  for (const page of ['/', ...apps.map(({ id }) => `/apps/${id}/`)]) pages[page] = await statusesOf(page);

  const spec = { type: 'walk', model: 'normal', seed: 1 };
  const run = await app.call('runs.start', { spec });
  if (run.kind !== 'finished') throw new Error('The run did not start.');
  const { id } = await app.call('sessions.save', {
    name: 'packaged',
    app: 'walk-explorer',
    spec: run.spec,
    view: null,
    runId: run.id,
  });
  const { digest } = await app.call('sessions.open', { id });
  app.dialogs.answers.push(exportFile);
  await app.call('runs.export', { runId: run.id, name: 'walks', format: 'png', options: {} });
  const { url } = await app.call('r.frame', null);
  const rFiles = [
    'frame.html',
    'runtime/frame.js',
    'runtime/session.R',
    'webr/webr.js',
    'webr/webr-worker.js',
    'webr/R.js',
    'webr/R.wasm',
    'webr/libRblas.so',
  ];
  const r = await Promise.all(
    rFiles.map(async (file) => (await fetch(new URL(file, url), { method: 'HEAD' })).status),
  );
  return { r, warnings, pages, digest, threads, breaches: app.rules.breaches };
}

await app.run(path.join(tree, JSON.parse(readFileSync(path.join(tree, 'package.json'), 'utf8')).main));
app.ready();
// The self-test prints its own report, and exits by itself.
if (!process.argv.includes('--self-test')) {
  // The app logs uncaught errors and carries on, so the probe reports its own.
  console.log(JSON.stringify(await use().catch((error: unknown) => ({ error: String(error) }))));
  app.app.quit();
}
while (app.exitCode === undefined) await setTimeout(10);
process.exitCode = app.exitCode;

import { createHash } from 'node:crypto';
import { encodeFrame, readFrames } from '../../engine/job/wire.ts';
import { wasmFiller } from '../../engine/random/kernels/wasm-filler.ts';
import { parseJob } from '../../engine/registry.ts';
import { messageOf } from '../../engine/spec/input-error.ts';
import type { Reply } from '../../service/answer-call.ts';
import { runJob } from '../../service/runs/run-job.ts';
import { digest } from '../../service/runs/tasks.ts';
import type { NodeServices } from '../host/services.ts';
import { callFunction } from '../r/call-r.ts';
import { findWebR } from '../r/find-webr.ts';
import { dataFolder } from '../store/data-folder.ts';
import { examineStore } from '../store/examine-store.ts';
import { openStore } from '../store/store.ts';

/** Says what worked, or why it was not tried. Throws what went wrong. */
export type Check = (services: NodeServices) => Promise<string | { skipped: string }>;

/** Sends a body to the host, and gives its answer. The last `counted` bytes count modulo 251, so a page can remake them. */
export type Post = (path: string, body: Uint8Array, counted: number) => Promise<ArrayLike<number>>;

function expectSame(what: string, found: unknown, expected: unknown): void {
  if (found !== expected) throw new Error(`${what} is ${String(found)}, but must be ${String(expected)}.`);
}

/** Runs a spec on the pool, and compares the hash of all its numbers with the one that release 1.0 gives. */
const pinned =
  (what: string, spec: object, hash: string): Check =>
  async ({ pool }) => {
    const { result } = await runJob(await parseJob({ ...spec, seed: 1 }), { pool });
    expectSame(`The hash of ${what}`, await pool.execute(digest, result), hash);
    return `the pinned numbers of ${what}`;
  };

const webAssembly: Check = async ({ pool }) => {
  // A run would fall back to JavaScript in silence.
  wasmFiller();
  const square =
    '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><rect width="8" height="8"/></svg>';
  const png = Buffer.from(await pool.runtime.svgToPng(square, 2));
  expectSame('The width of a picture', png.readUInt32BE(16), 16);
  return 'the samplers load, and a PNG is drawn';
};

const store: Check = async ({ store, version }) => {
  const spec = { type: 'walk', model: 'normal', seed: 1 };
  const name = 'Café ✓';
  const session = { name, app: 'walk-explorer', spec, view: null, notes: '', engineVersion: version };
  const { id } = store.sessions.save(session);
  const second = openStore(store.folder);
  try {
    const read = second.sessions.get(id);
    expectSame('The session', JSON.stringify([read.name, read.spec]), JSON.stringify([name, spec]));
  } finally {
    second.close();
  }
  return 'a session is saved, and read by a second connection';
};

/** The scratch store says nothing of the folder where the user's work goes. This only reads it. */
const ownFolder: Check = async () => {
  const { file, status, problem } = examineStore(dataFolder());
  if (problem) throw new Error(problem);
  return `${file} is ${status}`;
};

const r: Check = async () => {
  try {
    findWebR();
  } catch (error) {
    return { skipped: messageOf(error) };
  }
  const drawn = await callFunction('function() { set.seed(1); sprintf("%.7f", rnorm(1)) }', [], {
    timeout: 30,
  });
  expectSame('rnorm(1) after set.seed(1)', drawn, '-0.6264538');
  return 'webR starts, and draws the numbers of R';
};

const largeBytes = 64_000_000;

export async function largeRequest(post: Post): Promise<string> {
  const period = Uint8Array.from({ length: 251 }, (_, index) => index);
  // Not the Buffer itself, which JSON would first turn into a list.
  const bytes = new Uint8Array(Buffer.alloc(largeBytes, period).buffer);
  const answer = Uint8Array.from(await post('/api/runs.putData', encodeFrame({ bytes }), largeBytes));
  let held: unknown;
  for await (const reply of readFrames(new Blob([answer]).stream()) as AsyncGenerator<Reply>) {
    if (reply.kind === 'failed') throw new Error(reply.fault.message);
    if (reply.kind === 'done') held = (reply.output as { dataId: string }).dataId;
  }
  expectSame('The hash of what arrived', held, createHash('sha256').update(bytes).digest('hex'));
  return `${largeBytes / 1e6} MB arrive whole`;
}

/** The checks that are the same on every host. */
export const commonChecks: Readonly<Record<string, Check>> = {
  pool: pinned(
    '2,000 walks on two threads',
    { type: 'walk', model: 'normal', walks: 2000, steps: 1000 },
    'c81f8322d224649a1b9de3f20b5073f11aefc415386e28b3d4ed98d0f195dfad',
  ),
  fractal: pinned(
    'a cluster of 500 particles',
    { type: 'grid', mode: 'dla', walkers: 500 },
    '7289ce15d489581c1cd0c7249c0952aa3396f12a516c450f2539352de38d400c',
  ),
  compat: pinned(
    "RandomWalker's gamma walks",
    { type: 'walk', model: 'gamma', walks: 3, steps: 100, compat: 'randomwalker' },
    '4edf3e7a7018717538b92e55c490b5109a8bced1bf37b09a80e804a46bbe9aac',
  ),
  WebAssembly: webAssembly,
  store,
  'data folder': ownFolder,
  R: r,
};

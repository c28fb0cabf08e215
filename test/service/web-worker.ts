// A host with nothing but what a Web Worker has. It runs a spec and exports it.
import { encodeFrame, readFrames } from '../../engine/job/wire.ts';
import { answerCall } from '../../service/answer-call.ts';
import { findCall, serviceAreas } from '../../service/calls.ts';
import { Pool } from '../../service/pool/pool.ts';
import { serveTasks } from '../../service/pool/serve-tasks.ts';
import { servicesOn } from '../../service/services.ts';
import { findTask, serviceTasks } from '../../service/task-modules.ts';

const runtime = { memoryLimit: () => 1e9, nextTurn: () => new Promise((resolve) => setTimeout(resolve)) };

function startThread(setup, { onReport, onLost }) {
  const worker = new Worker(location.href, { type: 'module', name: 'pool' });
  worker.onmessage = ({ data }) => onReport(data);
  worker.onerror = ({ message }) => onLost(message);
  worker.postMessage(setup);
  return {
    post: (order) => worker.postMessage(order),
    setBusy() {},
    terminate: async () => worker.terminate(),
  };
}

async function csvOf(spec) {
  let csv = '';
  const services = servicesOn({
    pool: new Pool(2, runtime, startThread),
    store: {},
    log: console.error,
    async saveFile(path, content) {
      for await (const chunk of await content()) csv += new TextDecoder().decode(chunk);
      return { kind: 'saved', path };
    },
  });
  const ask = async (name, input) => {
    const { body } = answerCall(
      services,
      await findCall(serviceAreas, name),
      encodeFrame(input),
      new Request(location.href),
    );
    for await (const reply of readFrames(body)) {
      if (reply.kind === 'done') return reply.output;
      if (reply.kind === 'failed') throw new Error(reply.fault.message);
    }
  };
  const { id } = await ask('runs.start', { spec });
  await ask('runs.export', { runId: id, name: 'run', format: 'csv', options: {} });
  return csv;
}

onmessage = async ({ data }) => {
  if (self.name !== 'pool') return postMessage(await csvOf(data).catch(String));
  const report = (message, transfer) => postMessage(message, { transfer });
  const serve = serveTasks({ ...data, runtime, report, findTask: (name) => findTask(serviceTasks, name) });
  onmessage = (order) => serve(order.data);
};

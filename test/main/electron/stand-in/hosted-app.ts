import { registerHooks } from 'node:module';
import { pathToFileURL } from 'node:url';
import { encodeFrame, readFrames } from '../../../../engine/job/wire.ts';
import type { Reply } from '../../../../service/answer-call.ts';
import type { CallInput, CallName, CallOutput } from '../../../../main/host/calls.ts';
import { StandIn } from './stand-in.ts';

const modules: object[] = [];
Object.assign(globalThis, { electronStandIns: modules });

// Each launch imports the bundle afresh, and with it the newest stand-in.
registerHooks({
  resolve: (specifier, context, next) =>
    specifier === 'electron'
      ? { url: `stand-in:${modules.length - 1}`, shortCircuit: true }
      : next(specifier, context),
  load(url, context, next) {
    if (!url.startsWith('stand-in:')) return next(url, context);
    const index = Number(url.split(':')[1]);
    const source = `export const { ${Object.keys(modules[index])} } = electronStandIns[${index}];`;
    return { format: 'module', source, shortCircuit: true };
  },
});

/** The built app, running on a stand-in. */
export class HostedApp extends StandIn {
  /** A bundle that awaited readiness at its top level would hang here, as it would in Electron. */
  async run(mainFile: string) {
    modules.push(this.module);
    await import(`${pathToFileURL(mainFile)}?${modules.length}`);
  }

  /** Starts a call as the page would. */
  post<Name extends CallName>(name: Name, input: CallInput<Name>) {
    return this.request(
      `meander://app/api/${name}`,
      { method: 'POST', body: encodeFrame(input) },
      'meander://app',
    );
  }

  async call<Name extends CallName>(name: Name, input: CallInput<Name>) {
    const response = await this.post(name, input);
    for await (const reply of readFrames(response.body!) as AsyncGenerator<Reply>) {
      if (reply.kind === 'done') return reply.output as CallOutput<Name>;
      if (reply.kind === 'failed') throw new Error(reply.fault.message);
    }
    throw new Error(`${name} ended without an answer.`);
  }
}

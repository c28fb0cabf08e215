import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import type { ContextBridge, IpcRenderer } from 'electron';
import type { Bridge } from '../../../../service/bridge.ts';
import type { Rules } from './rules.ts';

/** One loaded document, with the built preload run in it as the sandbox would: CommonJS, and no Node. */
export class Page {
  readonly ipcRenderer;
  readonly globals: { meander?: Bridge } = {};
  /** What `document.execCommand` was asked to do. */
  readonly edits: string[] = [];
  isInTextField = false;

  constructor(rules: Rules, preload: string, sendToMain: IpcRenderer['send']) {
    this.ipcRenderer = rules.model<IpcRenderer>('ipcRenderer', { send: sendToMain });
    const contextBridge = rules.model<ContextBridge>('contextBridge', {
      exposeInMainWorld: (key, api) => void Object.assign(this.globals, { [key]: api }),
    });
    runInNewContext(readFileSync(preload, 'utf8'), {
      require: (name: string) => {
        rules.require(name === 'electron', `A sandboxed preload cannot require ${name}`);
        return { contextBridge, ipcRenderer: this.ipcRenderer };
      },
      document: {
        activeElement: { matches: () => this.isInTextField },
        execCommand: (command: string) => this.edits.push(command),
      },
    });
  }
}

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
  /** Set for an editor that keeps its own history: it takes the input events, and `execCommand` does nothing. */
  editorInputs: string[] | undefined;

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
      InputEvent: function (_type: string, init: InputEventInit) {
        return init;
      },
      document: {
        activeElement: {
          matches: () => this.isInTextField,
          dispatchEvent: ({ inputType }: InputEvent) => !this.editorInputs?.push(inputType),
        },
        execCommand: (command: string) => this.edits.push(command),
      },
    });
  }

  /** Runs source text with none of the main process's scope. No page is drawn here, so every selector matches. */
  async evaluate(code: string, fetch: (url: string, init: RequestInit) => Promise<Response>) {
    const document = { querySelector: () => ({}) };
    return structuredClone(await runInNewContext(code, { ...this.globals, document, fetch, Uint8Array }));
  }
}

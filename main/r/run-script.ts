import { bindFolder, withR } from './headless.ts';
import type { ROptions } from './options.ts';
import { deliver, streaming } from './runtime/session.js';

export interface Script {
  readonly code: string;
  /** The script's name in syntax errors. */
  readonly name: string;
  /** Becomes R's working folder. */
  readonly folder: string;
  /** An RDS file of the data frame `result`. */
  readonly result?: Uint8Array;
}

const workingFolder = '/meander/work';

/** Runs a script as Rscript would, and gives its exit status. */
export function runScript({ code, name, folder, result }: Script, options: ROptions): Promise<number> {
  return withR(options, async (webR) => {
    await bindFolder(webR, folder, workingFolder);
    await webR.evalRVoid(`setwd("${workingFolder}")`);
    if (result) await deliver(webR, 'set_result', result);
    const [ending, detail] = await webR.evalRRaw('.meander$run(code, name)', 'string[]', {
      ...streaming,
      env: { code, name },
    });
    // R writes a plot's file only when its device closes.
    await webR.evalRVoid('graphics.off()');
    if (ending === 'failed') throw new Error(detail);
    return ending === 'quit' ? Number(detail) || 0 : 0;
  });
}

import { refuse } from '../../engine/spec/input-error.ts';
import { withR } from './headless.ts';
import type { ROptions } from './options.ts';
import { toRds } from './rds.ts';
import { deliver, streaming } from './runtime/session.js';
import { fromR, toRList, type RTree, type RValue } from './values.ts';

export async function callFunction(code: unknown, args: unknown, options: ROptions): Promise<RValue> {
  if (typeof code !== 'string') throw refuse('code', code, 'R code that gives a function, such as "mean"');
  if (typeof args !== 'object' || args === null || ArrayBuffer.isView(args))
    throw refuse('args', args, 'an array of arguments, or an object of named ones');
  const rds = toRds(toRList(args, 'args'));
  return withR(options, async (webR) => {
    await deliver(webR, 'set_arguments', rds);
    const [ending, detail] = await webR.evalRRaw('.meander$invoke(code)', 'string[]', {
      ...streaming,
      env: { code },
    });
    if (ending !== 'finished')
      throw new Error(ending === 'failed' ? detail : 'R quit before it gave a value.');
    return fromR((await (await webR.evalR('.meander$state$value')).toJs()) as RTree);
  });
}

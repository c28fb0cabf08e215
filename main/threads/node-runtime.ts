import { totalmem } from 'node:os';
import { maxJobBytes } from '../../engine/job/memory-limit.ts';
import type { Runtime } from '../../service/pool/runtime.ts';
import { collectGarbage } from './collect-garbage.ts';

export const memoryLimit = (): number =>
  Math.min(maxJobBytes, totalmem() / 2, (process.constrainedMemory() || Infinity) / 2);

// Modules load on first use, since a short CLI run needs none of them.
export const nodeRuntime: Runtime = {
  memoryLimit,
  createSha256: () => process.getBuiltinModule('node:crypto').createHash('sha256'),
  svgToPng: async (svg, scale) => (await import('../files/png.ts')).svgToPng(svg, scale),
  nextTurn: () => new Promise((resolve) => setImmediate(resolve)),
  collectGarbage,
};

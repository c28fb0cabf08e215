import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';

/** Waits for a child, forwarding the signals that would end this process. Returns its exit code, or 1 if killed. */
export async function waitForChild(child: ChildProcess): Promise<number> {
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(name, () => child.kill(name));
  const [code] = (await once(child, 'exit')) as [number | null];
  return code ?? 1;
}

import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { promisify } from 'node:util';

type Parentage = readonly [pid: number, parent: number];

function parentInProc(pid: string): Parentage[] {
  try {
    // The state and the parent follow the command's name, which may itself hold brackets and spaces.
    const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
    return [[Number(pid), Number(stat.slice(stat.lastIndexOf(')')).split(' ')[2])]];
  } catch {
    return [];
  }
}

async function listProcesses(): Promise<Parentage[]> {
  // Small Linux systems have no ps.
  if (process.platform === 'linux') return readdirSync('/proc').filter(Number).flatMap(parentInProc);
  const { stdout } = await promisify(execFile)('/bin/ps', ['-A', '-o', 'pid=', '-o', 'ppid=']);
  return [...stdout.matchAll(/(\d+) +(\d+)/g)].map(([, pid, parent]) => [Number(pid), Number(parent)]);
}

/** The children of a process, their children, and so on. Not for Windows. */
export async function descendantsOf(root: number): Promise<number[]> {
  const processes = await listProcesses().catch(() => []);
  const family = new Set([root]);
  for (const member of family) for (const [pid, parent] of processes) if (parent === member) family.add(pid);
  return [...family].slice(1);
}

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { descendantsOf } from './descendants.ts';
import type { Environment } from './environment.ts';

export interface Command {
  readonly program: string;
  readonly args: readonly string[];
  readonly folder?: string;
  readonly environment: Environment;
  readonly input?: string;
}

export interface ProcessTree {
  /** How the first process ended, such as "exit code 1"; nothing for a clean exit. */
  readonly ended: Promise<string | undefined>;
  /** Ends the process and all that it started, by force if need be. */
  stop(): Promise<void>;
}

const isWindows = process.platform === 'win32';
const graceMilliseconds = 1000;

/**
 * Runs `command` if Meander dies with no chance to clean up: the system then closes the pipe on which this
 * process waits. Returns a function that cancels this. It does nothing on Windows.
 */
export function runIfOrphaned(command: readonly string[], environment: Environment): () => void {
  if (isWindows) return () => undefined;
  const watcher = spawn('/bin/sh', ['-c', 'read -r line || "$@"', 'meander-watch', ...command], {
    detached: true,
    env: environment,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  watcher.on('error', () => undefined);
  return () => void watcher.kill('SIGKILL');
}

function signal(pid: number, name: NodeJS.Signals): void {
  try {
    process.kill(pid, name);
  } catch {
    // The process has already exited.
  }
}

/** Starts a command, with no shell, in a process group of its own. */
export function startTree(command: Command, onOutput: (text: string) => void): ProcessTree {
  const child = spawn(command.program, command.args, {
    cwd: command.folder,
    env: command.environment,
    detached: !isWindows,
    windowsHide: true,
  });
  child.stdin.on('error', () => undefined).end(command.input);
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', onOutput);

  const closed = new Promise((resolve) => child.once('close', resolve));
  const ended = once(child, 'exit').then(
    async ([code, signalName]) => {
      // Wait for the remaining output, but only briefly: a surviving child can hold the pipes open for ever.
      await Promise.race([closed, delay(200)]);
      return code === 0 ? undefined : code === null ? `signal ${signalName}` : `exit code ${code}`;
    },
    (error: Error) => error.message,
  );
  const { pid } = child;
  if (pid === undefined) return { ended, stop: async () => undefined };
  const cancelCleanup = runIfOrphaned(['kill', '-s', 'KILL', '--', `-${pid}`], command.environment);

  const stop = async (): Promise<void> => {
    const isRunning = child.exitCode === null && child.signalCode === null;
    if (!isWindows) {
      // Children of callr and processx start groups of their own.
      const others = isRunning ? await descendantsOf(pid) : [];
      const targets = [-pid, ...others.flatMap((other) => [other, -other])];
      for (const target of targets) signal(target, 'SIGTERM');
      await Promise.race([closed, delay(graceMilliseconds, undefined, { ref: false })]);
      for (const target of targets) signal(target, 'SIGKILL');
    } else if (isRunning) {
      await once(spawn('taskkill', ['/pid', String(pid), '/t', '/f'], { windowsHide: true }), 'exit');
    }
    await ended;
    cancelCleanup();
  };
  let stopping: Promise<void> | undefined;
  return { ended, stop: () => (stopping ??= stop()) };
}

import path from 'node:path';
import type { Guest, Language } from '../config/config.ts';
import { findProgram, type Environment } from './environment.ts';
import { runServer, type Launch } from './launch.ts';
import { freePort } from './loopback.ts';

interface Runtime {
  readonly name: string;
  readonly programs: readonly string[];
  readonly install: string;
  /** Serves the app in the working folder. */
  args(host: string, port: number): string[];
}

export const runtimes: Record<Language, Runtime> = {
  r: {
    name: 'R',
    programs: ['Rscript'],
    install: 'install.packages("shiny")',
    args: (host, port) => [
      '-e',
      `shiny::runApp('.', host = '${host}', port = ${port}, launch.browser = FALSE)`,
    ],
  },
  python: {
    name: 'Python',
    // On Windows, python3 is often a stub that opens the Store.
    programs: process.platform === 'win32' ? ['python', 'py'] : ['python3', 'python'],
    install: 'pip install shiny',
    args: (host, port) => ['-m', 'shiny', 'run', '--host', host, '--port', String(port), 'app.py'],
  },
};

function findRuntime({ name, programs, install }: Runtime, environment: Environment): string {
  const found = findProgram(programs, environment);
  if (found) return found;
  throw new Error(
    `This app needs ${name}, but ${programs[0]} is not on the PATH. Install ${name}, then run ${install}.`,
  );
}

export async function runShinyProcess(
  guest: Extract<Guest, { strategy: 'system' | 'bundled' }>,
  launch: Launch,
): Promise<void> {
  const runtime = runtimes[guest.language];
  const program = guest.strategy === 'bundled' ? guest.executable : findRuntime(runtime, launch.environment);
  const environment: Environment = {
    ...launch.environment,
    PYTHONUNBUFFERED: '1',
    // Subprocesses of a bundled runtime should come from the bundle too.
    ...(guest.strategy === 'bundled' && {
      PATH: [path.dirname(program), launch.environment.PATH].join(path.delimiter),
      R_HOME: undefined,
      PYTHONHOME: undefined,
    }),
  };
  const port = await freePort(launch.preferredPort);
  launch.onStep(`Starting ${runtime.name} on port ${port}`);
  await runServer(
    { program, args: runtime.args('127.0.0.1', port), folder: guest.folder, environment },
    port,
    launch,
  );
}

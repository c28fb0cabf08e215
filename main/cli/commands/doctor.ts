import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { Option, type Command } from 'commander';
import { messageOf } from '../../../engine/spec/input-error.ts';
import { configFileName } from '../../config/config.ts';
import { loadConfig } from '../../config/load-config.ts';
import { findProgram, guestEnvironment } from '../../guests/environment.ts';
import { packageRoot } from '../../paths.ts';
import { findWebR } from '../../r/find-webr.ts';
import { memoryLimit } from '../../threads/node-runtime.ts';
import { electronBinary } from '../../desktop/electron-binary.ts';
import { logFile } from '../../desktop/log-file.ts';
import { dataFolder } from '../../store/data-folder.ts';
import { examineStore } from '../../store/examine-store.ts';
import { printable } from '../../../service/sessions/session.ts';
import { canRunSqlite } from '../../store/sqlite.ts';
import { version } from '../../version.ts';
import { rerunOnNewerNode } from '../newer-node.ts';
import { writeToStdout } from '../terminal.ts';

type Section = Record<string, string | number | readonly string[] | undefined>;

const examples = `
It changes nothing, and exits with 1 when the store cannot be used or the self-test fails.

Examples:
  meander doctor
  meander doctor --self-test
  meander doctor my-suite --format json`;

function webRStatus(): string {
  try {
    return path.dirname(findWebR());
  } catch (error) {
    return messageOf(error);
  }
}

function runtimeSection(): Section {
  return {
    meander: `${version} in ${packageRoot}`,
    node: `${process.versions.node} (Node-API ${process.versions.napi})`,
    system: `${process.platform} ${process.arch}, ${availableParallelism()} cores`,
    memory: `up to ${(memoryLimit() / 1e9).toFixed(1)} GB for one job`,
    sqlite: canRunSqlite ? 'can load' : 'cannot load here, so sessions and serve rerun themselves on Node 24',
    electron: electronBinary() ?? 'not installed here; "meander serve" shows the same apps in a browser',
    webR: webRStatus(),
    Rscript:
      findProgram('Rscript', guestEnvironment()) ??
      "not on the PATH; only guest apps that run on the system's R need it",
  };
}

function configSection(suiteFolder: string | undefined): Section {
  const { folder, app, workers, server, apps, warnings } = loadConfig({ suiteFolder });
  const file = path.join(folder, configFileName);
  return {
    file: existsSync(file) ? file : `none in ${folder}`,
    suite: `${app.name} ${app.version}`,
    workers,
    port: server.port,
    apps: apps.map(({ id, unavailable }) => (unavailable ? `${id}: ${unavailable}` : id)),
    warnings,
  };
}

function asText(report: Record<string, Section>): string {
  const lines = Object.entries(report).flatMap(([title, section]) => [
    title[0].toUpperCase() + title.slice(1),
    ...Object.entries(section).flatMap(([key, value = []]) =>
      [value]
        .flat()
        .map((item, index) => `  ${(index === 0 ? key : '').padEnd(10)}${printable(String(item))}`),
    ),
    '',
  ]);
  return lines.join('\n');
}

async function runSelfTest(format: string): Promise<void> {
  if (await rerunOnNewerNode()) return;
  const { findingLine, passed, selfTest } = await import('../../self-test/self-test.ts');
  const { loopbackChecks } = await import('../../self-test/over-loopback.ts');
  const findings = await selfTest(loopbackChecks, (finding) => {
    if (format === 'text') console.log(findingLine(finding));
  });
  if (format === 'json') await writeToStdout([`${JSON.stringify({ selfTest: findings }, undefined, 2)}\n`]);
  if (!passed(findings)) process.exitCode = 1;
}

export function define(command: Command): void {
  command
    .argument('[suite]', `A folder with a ${configFileName}; Meander's own when left out`)
    .addOption(
      new Option('--format <format>', 'How to print the report').choices(['text', 'json']).default('text'),
    )
    .option(
      '--self-test',
      'Try the pool, WebAssembly, the store, a large request and R, against pinned numbers',
    )
    .addHelpText('after', examples)
    .action(
      async (suiteFolder: string | undefined, { format, selfTest }: { format: string; selfTest?: true }) => {
        if (selfTest) return runSelfTest(format);
        const store = { ...examineStore(dataFolder()), log: logFile(dataFolder()) };
        const report = { runtime: runtimeSection(), config: configSection(suiteFolder), store };
        await writeToStdout([
          format === 'json' ? `${JSON.stringify(report, undefined, 2)}\n` : asText(report),
        ]);
        if (store.problem) process.exitCode = 1;
      },
    );
}

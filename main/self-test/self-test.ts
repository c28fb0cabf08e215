import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { messageOf } from '../../engine/spec/input-error.ts';
import { loadConfig } from '../config/load-config.ts';
import { createServices, type NodeServices } from '../host/services.ts';
import { commonChecks, type Check } from './checks.ts';

export interface Finding {
  readonly name: string;
  readonly status: 'ok' | 'failed' | 'skipped';
  readonly detail: string;
}

const maxCheckSeconds = 90;

export const findingLine = ({ name, status, detail }: Finding): string =>
  `${status.padEnd(8)}${name}: ${detail}`;

export const passed = (findings: readonly Finding[]): boolean =>
  findings.every(({ status }) => status !== 'failed');

export const verdict = (findings: readonly Finding[]): string =>
  `The self-test ${passed(findings) ? 'passed' : 'failed'}.`;

async function attempt(name: string, check: Check, services: NodeServices): Promise<Finding> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(reject, maxCheckSeconds * 1000, new Error(`No answer in ${maxCheckSeconds} seconds.`));
  });
  try {
    const outcome = await Promise.race([check(services), late]);
    return typeof outcome === 'string'
      ? { name, status: 'ok', detail: outcome }
      : { name, status: 'skipped', detail: outcome.skipped };
  } catch (error) {
    // Node follows the name of a missing module with every file that led to it.
    return { name, status: 'failed', detail: messageOf(error).split('\nRequire stack:')[0] };
  } finally {
    clearTimeout(timer);
  }
}

/**
 * Tries each part that depends on the machine, on a scratch store. One that fails does not stop the rest, and each
 * is reported at once, so that a crash shows how far it came.
 */
export async function selfTest(
  hostChecks: Readonly<Record<string, Check>>,
  onFinding: (finding: Finding) => void,
): Promise<Finding[]> {
  const dataFolder = await mkdtemp(path.join(tmpdir(), 'meander-self-test-'));
  const services = createServices({ config: loadConfig({ overrides: { workers: 2, port: 0 } }), dataFolder });
  const findings: Finding[] = [];
  try {
    for (const [name, check] of Object.entries({ ...commonChecks, ...hostChecks })) {
      const finding = await attempt(name, check, services);
      findings.push(finding);
      onFinding(finding);
    }
    return findings;
  } finally {
    await services.close();
    // Windows may hold a file for a moment after it is closed.
    await rm(dataFolder, { recursive: true, force: true, maxRetries: 5 });
  }
}

import type { Task } from '../../../engine/run/plan.ts';
import { serveTasks } from '../../../main/pool/serve-tasks.ts';
import { probes } from './probe-tasks.ts';

serveTasks(async (name) => probes[name as keyof typeof probes] as Task<unknown, unknown>);

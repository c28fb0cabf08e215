import type { Task } from '../../../engine/job/plan.ts';
import { serveTasks } from '../../../service/pool/serve-tasks.ts';
import { probes } from './probe-tasks.ts';

serveTasks(async (name) => probes[name as keyof typeof probes] as Task<unknown, unknown>);

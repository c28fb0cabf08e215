import type { Task } from '../../../engine/job/plan.ts';
import { probes } from './probe-tasks.ts';
import { serveParent } from '../../../main/threads/serve-parent.ts';

serveParent(async (name) => probes[name as keyof typeof probes] as Task<unknown, unknown>);

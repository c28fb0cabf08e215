import { findTask, serviceTasks } from '../service/task-modules.ts';
import { serveParent } from './threads/serve-parent.ts';

const modules = { ...serviceTasks, r: () => import('./r/tasks.ts') };

serveParent((name) => findTask(modules, name));

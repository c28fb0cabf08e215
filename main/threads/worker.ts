import { serveTasks } from '../../service/pool/serve-tasks.ts';
import { findTask } from '../../service/task-modules.ts';

serveTasks(findTask);

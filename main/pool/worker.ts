import { serveTasks } from './serve-tasks.ts';
import { findTask } from './task-modules.ts';

serveTasks(findTask);

// Loaded before the CLI: tells the benchmark the peak resident memory, in KiB, on descriptor 3.
import { writeSync } from 'node:fs';

process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));

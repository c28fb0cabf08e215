import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

/** One folder for a run's scratch files, removed at its end: the runners kill their workers before an exit hook could. */
export default function setup() {
  const folder = mkdtempSync(path.join(tmpdir(), 'meander-test-'));
  // The read-only test gives up root's rights, and must still reach its folder.
  chmodSync(folder, 0o755);
  process.env.MEANDER_TEST_SCRATCH = folder;
  // Or every test file and worker would strip the types from the same sources again.
  process.env.NODE_COMPILE_CACHE = path.join(folder, 'compile-cache');
  return () => rmSync(folder, { recursive: true, force: true });
}

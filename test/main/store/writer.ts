// Saves sessions as fast as it can, and prints each name once its save has returned.
import { writeSync } from 'node:fs';
import { openStore } from '../../../main/store/store.ts';

const [folder, prefix, count] = process.argv.slice(2);
const store = openStore(folder);
try {
  for (let index = 0; index < Number(count); index++) {
    const name = `${prefix}-${index}`;
    const work = { name, app: 'market-charts', spec: { index }, view: null, data: Buffer.alloc(9000, name) };
    store.drafts.put({ ...work, tab: 'a', dirty: true });
    store.sessions.save({ ...work, notes: '', engineVersion: '1.0.0' });
    writeSync(1, `${name}\n`);
  }
} catch (error) {
  console.error(JSON.stringify({ error: String(error), draft: store.drafts.get('market-charts')?.name }));
  process.exitCode = 1;
}
store.close();

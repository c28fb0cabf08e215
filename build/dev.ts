import { createServer } from 'vite';
import { viteConfigFile } from './build-app.ts';
import { buildNode } from './build-node.ts';
import { launch } from './launch.ts';

const port = 5183;

// The suite fetches its pages from Vite, so the page must be told where Vite's own socket is.
const vite = await createServer({
  configFile: viteConfigFile,
  server: { host: '127.0.0.1', port, strictPort: true, hmr: { host: '127.0.0.1', clientPort: port } },
});
await Promise.all([vite.listen(), buildNode()]);
process.exitCode = await launch(process.argv.slice(2), { MEANDER_DEV_URL: `http://127.0.0.1:${port}` });
await vite.close();

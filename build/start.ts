import { buildApp } from './build-app.ts';
import { launch } from './launch.ts';

await buildApp();
process.exitCode = await launch(process.argv.slice(2));

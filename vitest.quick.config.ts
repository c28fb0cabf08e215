import { defineConfig, mergeConfig } from 'vitest/config';
import all from './vitest.config.ts';

// Leaves out the files that start a browser, R, a compiler or many processes, and the longest simulations.
export default mergeConfig(
  all,
  defineConfig({
    test: {
      exclude: [
        'test/{docs,packaging,types,build}/**',
        'test/service/web-worker.test.ts',
        'test/main/{cli,r,guests,electron,host}/**',
        'test/main/self-test.test.ts',
        'test/main/store/processes.test.ts',
        'test/engine/{scenario/scenario,walks/theory,ensemble/ensemble,prices/reader-property}.test.ts',
      ],
    },
  }),
);

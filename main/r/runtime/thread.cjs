/* eslint-disable @typescript-eslint/no-require-imports */
// Starts webR's worker under Node. Left alone it gives a path to import(), which takes "C:" for a URL's scheme
// (r-wasm/webr#590). It prefers importScripts where there is one, so that is lent to it for its one use.
const { workerData } = require('node:worker_threads');

Object.assign(globalThis, {
  /** @param {string} file */
  importScripts(file) {
    Reflect.deleteProperty(globalThis, 'importScripts');
    require(file);
  },
});
require(workerData);

import { once } from 'node:events';
import { request, type IncomingMessage } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { serveSuite } from '../browser/serve-suite.ts';
import { largeRequest, type Check } from './checks.ts';

/** What the browser host adds to the self-test. */
export const loopbackChecks: Readonly<Record<string, Check>> = {
  async request(services) {
    const { origin, token } = await serveSuite(services);
    const options = { method: 'POST', headers: { authorization: `Bearer ${token}` }, agent: false };
    // Not fetch, which cannot connect under Wine.
    return largeRequest(async (path, body) => {
      const [response] = (await once(request(origin + path, options).end(body), 'response')) as [
        IncomingMessage,
      ];
      if (response.statusCode !== 200)
        throw new Error(`The host answered with status ${response.statusCode}.`);
      return buffer(response);
    });
  },
};

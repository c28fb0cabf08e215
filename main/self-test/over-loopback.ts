import { serveSuite } from '../browser/serve-suite.ts';
import { largeRequest, type Check } from './checks.ts';
import { postCounting } from './in-page.ts';

/** What the browser host adds to the self-test. */
export const loopbackChecks: Readonly<Record<string, Check>> = {
  async request(services) {
    const { origin, token } = await serveSuite(services);
    const headers = { authorization: `Bearer ${token}` };
    return largeRequest((path, head, size) => postCounting(origin + path, headers, head, size));
  },
};

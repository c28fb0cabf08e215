import { request } from 'node:http';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { encodeFrame, readFrames } from '../../../engine/job/wire.ts';
import { startMeander } from '../../support/cli.ts';

const server = startMeander(['serve', '--port', '0', '--no-open', '--workers', '1']);
let address: URL;
let authorization: string;
beforeAll(async () => {
  address = new URL(await server.firstLine());
  authorization = `Bearer ${address.searchParams.get('token')}`;
});
afterAll(() => server.stop());

/** Not fetch, which sets Host itself and tidies paths. */
const statusOf = (method: string, path: string, headers = {}) =>
  new Promise((resolve, reject) => {
    request({ host: '127.0.0.1', port: address.port, method, path, headers }, (response) =>
      resolve(response.resume().statusCode),
    )
      .on('error', reject)
      .end(method === 'POST' ? encodeFrame(null) : undefined);
  });

test('the first line is a loopback address with a token', () => {
  expect(address.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\w-]{32}$/);
});

test('a call with the token is answered, with the settings that the flags gave', async () => {
  const response = await fetch(`${address.origin}/api/suite.get`, {
    method: 'POST',
    headers: { authorization },
    body: encodeFrame(null),
  });
  expect(await Array.fromAsync(readFrames(response.body!))).toMatchObject([
    { kind: 'done', output: { name: 'Meander', workers: 1 } },
  ]);
});

test.each([
  ['POST', '/api/suite.get', {}],
  ['POST', '/api/suite.get', { authorization: `Bearer ${'x'.repeat(32)}` }],
  ['POST', '/%61pi/suite.get', {}],
  ['GET', '/api/anything', {}],
  ['POST', '/api/resume', {}],
])('%s %s without the token is 401', async (method, path, headers) => {
  expect(await statusOf(method, path, headers)).toBe(401);
});

test.each([
  { host: 'meander.example' },
  { origin: 'https://meander.example' },
  { origin: 'http://127.0.0.1:1' },
  { origin: 'null' },
])('the header %j is refused even with the token', async (headers) => {
  expect(await statusOf('POST', '/api/suite.get', { authorization, ...headers })).toBe(403);
  expect(await statusOf('POST', '/api/resume', { authorization, ...headers })).toBe(403);
  expect(await statusOf('GET', '/resume', headers)).toBe(403);
});

test.each(['/apps/unlisted/', '/assets/..%2f..%2f..%2fpackage.json', '/package.json', '/downloads/guess'])(
  '%s is not found',
  async (path) => {
    expect(await statusOf('GET', path)).toBe(404);
  },
);

test('responses forbid inline script, other origins and framing', async () => {
  const policy = (await fetch(address.origin)).headers.get('content-security-policy');
  expect(policy?.split('; ')).toEqual(
    expect.arrayContaining([
      "default-src 'none'",
      "script-src 'self'",
      "connect-src 'self'",
      "frame-ancestors 'none'",
    ]),
  );
});

test('a second launch on a taken port moves, says so, and has its own token', async () => {
  const second = startMeander(['serve', '--port', address.port, '--no-open', '--workers', '0']);
  onTestFinished(async () => void (await second.stop()));
  const other = new URL(await second.firstLine());
  expect(other.port).not.toBe(address.port);
  expect(other.search).not.toBe(address.search);
  await expect.poll(second.stderr).toContain(`port ${address.port} is taken`);
});

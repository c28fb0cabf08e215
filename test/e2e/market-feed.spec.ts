import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { runInNewContext } from 'node:vm';
import { openingSpec } from '../../apps/market-charts/presets.ts';
import { streamMarket, type TickMessage } from '../../engine/market/public.ts';
import { formatPrice } from '../../engine/numbers/format.ts';
import { expect, expectAccessible } from './fixtures.ts';
import { field, importFile, legend, openTab, shortFile, test, watchlist } from './market-charts-page.ts';

const played: TickMessage[] = [];
for await (const tick of streamMarket(openingSpec, {
  resume: true,
  tickModel: 'fair',
  rate: 0,
  limit: 20_000,
}))
  played.push(tick);

test('the socket sends the ticks on screen, and its switch stays in sight', async ({ app }) => {
  const button = (name: string) => app.getByRole('button', { name });
  const feedSwitch = app.getByRole('switch', { name: 'WebSocket feed' });
  await openTab(app, 'Live');
  await expect(legend(app)).not.toContainText(/^1[01] Sep 2025/);
  await button('Pause').click();

  const other = createServer().listen(0, '127.0.0.1');
  await once(other, 'listening');
  const { port } = other.address() as AddressInfo;
  await field(app, 'Port').fill(String(port));
  await feedSwitch.click();
  await expect(app.getByRole('alert')).toContainText(`Port ${port} is in use`);
  await expect(feedSwitch).not.toBeChecked();
  await once(other.close(), 'close');
  await feedSwitch.check();
  await expect(app.locator('.feed-bar code')).toHaveText(`ws://127.0.0.1:${port}`);
  await expectAccessible(app);

  // The sample is the last tick on screen, and the client is run as it is shown.
  await button('How to connect').click();
  const sample = JSON.parse(await app.getByRole('figure', { name: 'Sample message' }).innerText());
  const client = await app.getByRole('figure', { name: 'Client' }).innerText();
  await button('Close').click();
  await expect(watchlist(app).first()).toContainText(formatPrice(sample.price));
  const logged: unknown[] = [];
  const log = (...line: unknown[]) => logged.push(line);
  const socket: WebSocket = runInNewContext(`${client} socket`, { WebSocket, console: { log } });
  const got: TickMessage[] = [];
  socket.addEventListener('message', ({ data }: MessageEvent) => got.push(JSON.parse(data)));
  await once(socket, 'open');
  await app.waitForTimeout(400);
  expect(got).toEqual([]);

  const playsOn = async () => {
    const count = got.length;
    await expect.poll(() => got.length).toBeGreaterThan(count + 20);
  };
  await button('Play').click();
  await playsOn();
  await app.getByRole('combobox', { name: 'Speed' }).selectOption('30');
  await playsOn();
  await openTab(app, 'Cards');
  await expect(feedSwitch).toBeChecked();
  await playsOn();
  await openTab(app, 'Live');
  await button('Pause').click();
  await expect(async () => {
    const prices = got.slice(-5).map(({ price }) => formatPrice(price));
    await expect(watchlist(app)).toContainText(prices, { timeout: 200 });
  }).toPass();
  const next = played.findIndex(({ time }) => time > sample.time);
  expect(played[next - 5]).toEqual(sample);
  expect(got).toEqual(played.slice(next, next + got.length));
  expect(logged[0]).toEqual(['NOVA', played[next].date, played[next].price]);

  got.length = 0;
  await button('Start over').click();
  await button('Play').click();
  await playsOn();
  expect(got.slice(0, 20)).toEqual(played.slice(0, 20));

  await importFile(app, shortFile);
  await expect(app.locator('.status-line')).toContainText('no market to play');
  const [[{ code }]] = await Promise.all([once(socket, 'close'), feedSwitch.click()]);
  expect(code).toBe(1001);
  await expect(feedSwitch).toBeHidden();
});

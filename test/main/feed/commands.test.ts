import { once } from 'node:events';
import { tableFromIPC } from 'apache-arrow';
import { describe, expect, it } from 'vitest';
import { fromJSON, generateMarket } from '../../../engine/market/public.ts';
import { specAsCommand } from '../../../engine/spec/spec-text.ts';
import { meander, startMeander } from '../../support/cli.ts';

const words = (line: string) => line.match(/'[^']*'|\S+/g)!.map((word) => word.replace(/^'|'$/g, ''));
const options = { seed: 1, count: 2, bars: 3, startDate: '2024-01-01' };
const flags = words('--seed 1 --count 2 --bars 3 --start-date 2024-01-01');

describe('meander market', () => {
  it('gives the library’s stocks on workers too, and its spec as a command gives them again', () => {
    const events = [{ type: 'crash', date: '2024-01-02' }] as const;
    const more = words(
      `heston --rho -0.2 --correlation [[1,0.5],[0.5,1]] --events ${JSON.stringify(events)}`,
    );
    const { stdout } = meander(['market', ...flags, ...more, '--format', 'json', '--workers', '2']);
    const correlation = [
      [1, 0.5],
      [0.5, 1],
    ];
    expect(fromJSON(stdout)).toEqual(
      generateMarket({ ...options, model: 'heston', params: { rho: -0.2 }, correlation, events }),
    );
    const again = words(specAsCommand(JSON.parse(stdout).spec)).slice(1);
    expect(JSON.parse(meander([...again, '--format', 'json']).stdout)).toEqual(JSON.parse(stdout));
  });

  it('takes a list of symbols for its stocks', () => {
    const { stdout } = meander(['market', '--stocks', 'NOVA,PEAK', '--format', 'json']);
    expect(JSON.parse(stdout).stocks).toMatchObject([{ symbol: 'NOVA' }, { symbol: 'PEAK' }]);
  });

  it('keeps a name as text in CSV and Arrow', () => {
    const named = ['market', ...flags, '--name', '=1+1', '--sector', '<b>&'];
    const [heading, first] = meander(named).stdout.split(/\r?\n/);
    expect(heading).toBe('symbol,name,sector,time,open,high,low,close,volume');
    expect(first).toMatch(/^[A-Z]+,'=1\+1,<b>&,2024-01-01/);
    expect(tableFromIPC(meander([...named, '--format', 'arrow']).bytes).get(5)).toMatchObject({
      name: '=1+1',
      sector: '<b>&',
    });
  });

  it('exits with 2 on bad input', () => {
    expect(meander(['market', '--interval', '0d'])).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/interval must be .* "0d"/),
    });
  });
});

describe('meander stream', () => {
  it('writes a spec’s bars as JSON Lines', () => {
    const input = JSON.stringify({ type: 'market', ...options });
    const { stdout } = meander(words('stream --spec - --emit bars --rate 1-2'), { input });
    const lines = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(lines.filter((_, i) => i % 2 === 1)).toMatchObject(generateMarket(options)[1].bars);
  });

  it('warns that shaped ticks are predictable, and of a correlation that it cannot give', () => {
    const merton = 'merton --volatility 0.2 --lambda 5 --jump-mean -0.1 --jump-sd 0.05';
    const { stderr } = meander(words(`stream ${merton} --count 2 --correlation -0.6 --seed 1 --limit 1`));
    expect(stderr).toMatch(/predictable.*--tick-model fair[^]*about [-−]0\.39/);
  });

  it('ends quietly when its reader goes away', async () => {
    const stream = startMeander(words('stream --seed 1 --rate 0 --tick-model fair'));
    expect(JSON.parse(await stream.firstLine()).type).toBe('tick');
    stream.child.stdout.destroy();
    expect([await stream.exited, stream.stderr()]).toEqual([0, '']);
  });

  it('serves a standard WebSocket client, and tells it when it stops', async () => {
    const stream = startMeander(words('stream --seed 1 --symbol ACME --start-price 42 --port 0'));
    try {
      const socket = new WebSocket(await stream.firstLine());
      const [{ data }] = await once(socket, 'message');
      expect(JSON.parse(data)).toMatchObject({ type: 'tick', symbol: 'ACME', price: 42 });
      // Windows has no SIGTERM: there, kill() ends a process before it can say goodbye.
      if (process.platform === 'win32') return;
      const [[{ code }], status] = await Promise.all([once(socket, 'close'), stream.stop()]);
      expect([code, status]).toEqual([1001, 0]);
    } finally {
      await stream.stop();
    }
  });
});

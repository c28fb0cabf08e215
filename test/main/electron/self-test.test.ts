import { expect, onTestFinished, test, vi } from 'vitest';
import { launch, load } from './launch.ts';

const whileItRuns = { timeout: 110_000 };

test('Help runs the self-test apart from the user’s window and store, and shows what it found', async () => {
  const electron = await launch();
  const { window, dialogs } = electron;
  electron.click('Run Self-Test');
  expect(electron.item('Run Self-Test')!.enabled).toBe(false);
  await vi.waitFor(() => expect(dialogs.shown).toHaveLength(1), whileItRuns);
  expect(dialogs.shown[0]).toMatchObject({ type: 'info', message: 'The self-test passed.' });
  expect(dialogs.shown[0].detail!.match(/^ok +\w+/gm)).toHaveLength(9);
  expect(electron.log).toContain('request: 64 MB arrive whole');
  expect([window.state.destroyed, electron.window.state]).toMatchObject([
    false,
    { shown: false, destroyed: true },
  ]);
  expect((await electron.call('sessions.list', {})).total).toBe(0);
});

test('--self-test runs beside an open app, goes on after a failure, names it and exits with 1', async () => {
  const printed = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => printed.mockRestore());
  const electron = await load({ args: ['--self-test'], isSecondInstance: true, maxUploadBytes: 1e6 });
  electron.ready();
  await vi.waitFor(() => expect(electron.exitCode).toBe(1), whileItRuns);
  const lines = printed.mock.calls.map(([line]) => String(line));
  expect(lines.filter((line) => line.startsWith('ok'))).toHaveLength(8);
  expect(lines.filter((line) => line.startsWith('failed'))).toEqual([
    'failed  request: The message is incomplete.',
  ]);
  expect(electron.dialogs.shown).toEqual([]);
  // The clean-up of every launch expects a quiet exit.
  electron.exitCode = 0;
});

import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { packageRoot } from '../../../main/paths.ts';
import { pathsHandedOver, pathsToOpen } from '../../../main/desktop/launch-arguments.ts';
import { fileLog, logFile } from '../../../main/desktop/log-file.ts';
import { backgroundColor, onScreen, restoreWindowState } from '../../../main/desktop/window-state.ts';
import { scratchFolder } from '../../support/cli.ts';

const laptop = { x: 0, y: 25, width: 1440, height: 875 };
const leftMonitor = { x: -2560, y: 0, width: 2560, height: 1440 };
const size = { width: 1000, height: 675 };
const centred = { x: 220, y: 125, ...size };

test('a window stays where it can be used, even across two displays', () => {
  for (const bounds of [centred, { ...centred, x: -500 }, { ...centred, x: -2000 }, { ...centred, x: 600 }]) {
    expect(onScreen(bounds, [laptop, leftMonitor])).toEqual(bounds);
  }
});

test('a window that is off screen, mostly hidden or without its title bar is centred, and shrunk to fit', () => {
  for (const place of [{ x: -2000 }, { x: 1300 }, { y: -20 }, { y: 880 }]) {
    expect(onScreen({ ...centred, ...place }, [laptop])).toEqual(centred);
  }
  expect(onScreen(leftMonitor, [laptop])).toEqual(laptop);
});

test("without a usable saved state the config's size is centred", () => {
  for (const saved of [undefined, 'x', { bounds: { ...centred, width: -1 }, maximized: true }]) {
    expect(restoreWindowState(saved, size, [laptop])).toEqual({ bounds: centred, maximized: false });
  }
  expect(restoreWindowState(undefined, { width: 100, height: 100 }, [laptop]).bounds).toMatchObject({
    width: 900,
    height: 600,
  });
});

test("the window's background is the page's, in both themes", () => {
  const tokens = readFileSync(path.join(packageRoot, 'renderer/styles/tokens.css'), 'utf8');
  expect(tokens.match(/(?<=--surface: )#\w+/g)).toEqual([backgroundColor(false), backgroundColor(true)]);
});

test('the paths to open leave out switches, preloaded modules and the unpackaged app', () => {
  const cwd = path.resolve('/a');
  expect(pathsToOpen(['meander', '--no-sandbox', 'b c.meander'], cwd, true)).toEqual([
    path.join(cwd, 'b c.meander'),
  ]);
  expect(pathsToOpen(['electron', '-r', 'loader.js', '--inspect=0', 'main.js', 'suite'], cwd, false)).toEqual(
    [path.join(cwd, 'suite')],
  );
  expect([undefined, { paths: [1] }].flatMap(pathsHandedOver)).toEqual([]);
});

test('the log keeps its newest lines within about two megabytes', () => {
  const file = logFile(scratchFolder());
  const log = fileLog(file);
  for (let line = 0; line < 400; line++) log(`entry ${line} `.padEnd(20_000, '.'));
  expect(readFileSync(file, 'utf8')).toContain('entry 399');
  expect(statSync(file).size + statSync(`${file}.1`).size).toBeLessThan(2_030_000);
});

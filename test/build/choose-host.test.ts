import { expect, test } from 'vitest';
import { chooseHost } from '../../build/choose-host.ts';

const mustNotDownload = () => expect.unreachable();

test('Electron opens where there is a display and a binary', () => {
  expect(chooseHost({ wanted: undefined, hasDisplay: true, obtainElectron: () => 'bin' })).toEqual({
    host: 'electron',
    binary: 'bin',
  });
});

test('asking for the browser goes there directly and silently', () => {
  expect(chooseHost({ wanted: 'browser', hasDisplay: true, obtainElectron: mustNotDownload })).toEqual({
    host: 'browser',
  });
});

test('each fall back to the browser gives its cause', () => {
  expect(chooseHost({ wanted: undefined, hasDisplay: false, obtainElectron: mustNotDownload })).toEqual({
    host: 'browser',
    notice: expect.stringContaining('no display'),
  });
  expect(chooseHost({ wanted: undefined, hasDisplay: true, obtainElectron: () => undefined })).toEqual({
    host: 'browser',
    notice: expect.stringContaining('could not be downloaded'),
  });
});

test('an unknown host is refused', () => {
  expect(() => chooseHost({ wanted: 'web', hasDisplay: true, obtainElectron: mustNotDownload })).toThrow(
    'electron or browser',
  );
});

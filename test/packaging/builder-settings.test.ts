import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { packageRoot } from '../../main/paths.ts';
import { builderSettings } from '../../build/builder-settings.ts';
import { loadConfig } from '../../main/config/load-config.ts';
import { scratchFolder } from '../support/cli.ts';

function settingsOf(yaml: string, files: string[] = []) {
  const suiteFolder = scratchFolder();
  for (const file of files) {
    mkdirSync(path.dirname(path.join(suiteFolder, file)), { recursive: true });
    writeFileSync(path.join(suiteFolder, file), '');
  }
  writeFileSync(path.join(suiteFolder, '_shinyelectron.yml'), yaml);
  return builderSettings(loadConfig({ suiteFolder }));
}

test('Meander is built for three systems and two architectures, unsigned and without updates', () => {
  const config = loadConfig();
  expect(config.build).toEqual({ platforms: ['mac', 'win', 'linux'], architectures: ['x64', 'arm64'] });
  const settings = builderSettings(config);
  expect(settings).toMatchObject({ publish: null, win: { signExecutable: false } });
  expect(settings.mac).not.toHaveProperty('identity');
});

test('on macOS the signature is renewed after the fuses, since a pull request is not signed later', () => {
  const { electronFuses } = parse(readFileSync(path.join(packageRoot, 'electron-builder.yml'), 'utf8'));
  const fuses = { ...electronFuses, ...builderSettings(loadConfig()).electronFuses };
  expect([electronFuses.resetAdHocDarwinSignature, fuses.resetAdHocDarwinSignature]).toEqual([
    true,
    process.platform === 'darwin',
  ]);
});

test('the name, version and icon come from the config', () => {
  const settings = settingsOf('app: {name: Café Walks 2, version: 2.1.0}\nicon: art/logo.png', [
    'art/logo.png',
    'art/logo.ico',
  ]);
  expect(settings).toMatchObject({
    productName: 'Café Walks 2',
    appId: 'app.meander.cafe-walks-2',
    extraMetadata: { name: 'cafe-walks-2', version: '2.1.0' },
    files: ['art/logo.png'],
  });
  expect([settings.win, settings.mac].map((system) => path.basename(system!.icon!))).toEqual([
    'logo.ico',
    'logo.png',
  ]);
});

test('the config switches on signing and updates', () => {
  const settings = settingsOf(`
signing: {sign: true, mac: {identity: A Team, notarize: true}, win: {certificate_file: a.pfx}}
updates: {enabled: true, github: {owner: a, repo: b}}`);
  expect(settings).toMatchObject({
    publish: { provider: 'github', owner: 'a', repo: 'b' },
    mac: {
      identity: 'A Team',
      hardenedRuntime: true,
      notarize: true,
      forceCodeSigning: true,
      target: ['dmg', 'zip'],
    },
    win: { signExecutable: true, signtoolOptions: { certificateFile: expect.stringMatching(/a\.pfx$/) } },
  });
});

test('a guest of plain files is shipped, and one that needs R is refused', () => {
  expect(
    settingsOf('apps: [{id: site, name: Site, path: site, type: static}]', ['site/index.html']).files,
  ).toEqual(['site/**']);
  const needsR = 'apps: [{id: r, name: R, path: r, type: r-shiny, runtime_strategy: system}]';
  expect(() => settingsOf(needsR, ['r/app.R'])).toThrow('Ship it as a suite folder');
});

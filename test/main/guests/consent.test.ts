import { expect, test } from 'vitest';
import { guestCalls } from '../../../main/host/calls/guests.ts';
import { loadConfig } from '../../../main/config/load-config.ts';
import { grantConsent, hasConsent } from '../../../main/guests/consent.ts';
import { createServices } from '../../../main/host/services.ts';
import { scratchFolder } from '../../support/cli.ts';
import { folderWith } from '../../support/guests.ts';

const files = { '_shinyelectron.yml': 'apps: [{id: a, path: .}]', 'index.html': '' };

test('consent is remembered for that suite alone, until what it runs changes', () => {
  const [suiteFolder, data] = [folderWith(files), scratchFolder()];
  const isTrusted = (folder: string) => hasConsent(loadConfig({ suiteFolder: folder }), data);
  expect(isTrusted(suiteFolder)).toBe(false);
  grantConsent(loadConfig({ suiteFolder }), data);
  expect([isTrusted(suiteFolder), isTrusted(folderWith(files))]).toEqual([true, false]);
  folderWith({ '_shinyelectron.yml': 'apps: [{id: a, name: Renamed, path: .}]' }, suiteFolder);
  expect(isTrusted(suiteFolder)).toBe(true);
  folderWith(
    { '_shinyelectron.yml': 'apps: [{id: a, path: ., runtime_strategy: system}]', 'app.R': '' },
    suiteFolder,
  );
  expect(isTrusted(suiteFolder)).toBe(false);
});

test('the Node side itself refuses to run a suite without consent', async () => {
  const config = loadConfig({ suiteFolder: folderWith(files), overrides: { workers: 0 } });
  const services = createServices({ config, dataFolder: scratchFolder() });
  const context = { services, signal: AbortSignal.abort(), onProgress() {}, onPartial() {} };
  await expect(guestCalls['guests.run'].handle({ id: 'a' }, context)).rejects.toThrow(/not been allowed/);
  await services.close();
});

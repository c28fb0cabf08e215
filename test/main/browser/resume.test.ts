import { statSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { Resume } from '../../../main/browser/resume.ts';
import { scratchFolder } from '../../support/cli.ts';

async function unseal({ sealedToken }: Resume, hexKey: string) {
  const key = await crypto.subtle.importKey('raw', Buffer.from(hexKey, 'hex'), 'AES-GCM', false, ['decrypt']);
  const bytes = new Uint8Array(sealedToken);
  const token = await crypto.subtle.decrypt(
    { name: 'AES-GCM', iv: bytes.slice(0, 12) },
    key,
    bytes.slice(12),
  );
  return Buffer.from(token).toString();
}

test('a key opens the token of the next launch on its port, and no later one once a page has had that', async () => {
  const folder = scratchFolder();
  const key = new Resume(folder, 3838, 'first').key();
  expect(new Resume(folder, 4000, 'elsewhere').sealedToken).toHaveLength(0);
  expect(await unseal(new Resume(folder, 3838, 'unvisited'), key)).toBe('unvisited');

  const second = new Resume(folder, 3838, 'second');
  const nextKey = second.key();
  expect(await unseal(second, key)).toBe('second');
  const third = new Resume(folder, 3838, 'third');
  await expect(unseal(third, key)).rejects.toThrow();
  expect(await unseal(third, nextKey)).toBe('third');
  if (process.platform !== 'win32')
    expect(statSync(path.join(folder, 'resume-keys.json')).mode & 0o077).toBe(0);
});

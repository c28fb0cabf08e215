import { truncateSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { readSpec } from '../../../main/files/read-spec.ts';
import { scratchFolder } from '../../support/cli.ts';

const file = path.join(scratchFolder(), 'spec');
async function read(content: string | Uint8Array) {
  writeFileSync(file, content);
  return (await readSpec(file)).spec;
}

const savedAs = {
  'UTF-8': (text: string) => text,
  'UTF-8 with a byte-order mark': (text: string) => `\uFEFF${text}`,
  CRLF: (text: string) => text.replaceAll('\n', '\r\n'),
  'UTF-16 LE': (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'UTF-16 BE': (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'UTF-16 with no mark': (text: string) => Buffer.from(text, 'utf16le'),
};

describe.each(['{\n "type": "walk",\n "seed": "café"\n}\n', 'type: walk\nseed: café\n'])('%j', (text) => {
  test.each(Object.entries(savedAs))('reads the same as %s', async (_, save) => {
    expect(await read(save(text))).toEqual({ type: 'walk', seed: 'café' });
  });
});

test.each([
  [' \n', 'is empty'],
  ['{"type": "walk"\n "seed": 1}', /neither JSON nor YAML: .*line 2/],
  ['{“type”: “walk”}', 'curly quotes'],
  [Buffer.from('type: walk\nseed: café\n', 'latin1'), 'line 2: this is not UTF-8'],
])('refuses %j with the cause', async (content, cause) => {
  await expect(read(content)).rejects.toThrow(cause);
});

test('refuses a missing file and a huge one', async () => {
  await expect(readSpec(`${file}.missing`)).rejects.toThrow('no such file');
  writeFileSync(file, '');
  truncateSync(file, 101_000_000);
  await expect(readSpec(file)).rejects.toThrow('larger than the limit of 100 MB');
});

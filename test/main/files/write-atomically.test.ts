import { existsSync, lstatSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { writeAtomically } from '../../../main/files/write-atomically.ts';
import { scratchFolder } from '../../support/cli.ts';

function oldFile() {
  const folder = scratchFolder();
  const file = path.join(folder, 'out.csv');
  writeFileSync(file, 'old');
  return { folder, file, state: () => [readdirSync(folder), readFileSync(file, 'utf8')] };
}

function* halfThen(interruption: () => void) {
  yield Buffer.from('half');
  interruption();
  yield Buffer.from('way');
}

test('the file is replaced only when the new one is whole', async () => {
  const { file, state } = oldFile();
  await writeAtomically(
    file,
    halfThen(() => expect(readFileSync(file, 'utf8')).toBe('old')),
  );
  expect(state()).toEqual([['out.csv'], 'halfway']);
});

test('a cancel leaves the old file and nothing else', async () => {
  const { file, state } = oldFile();
  const job = new AbortController();
  await expect(
    writeAtomically(
      file,
      halfThen(() => job.abort()),
      job.signal,
    ),
  ).rejects.toThrow('aborted');
  expect(state()).toEqual([['out.csv'], 'old']);
});

test('a failure leaves the old file and nothing else', async () => {
  const { file, state } = oldFile();
  await expect(
    writeAtomically(
      file,
      halfThen(() => JSON.parse('{')),
    ),
  ).rejects.toThrow(SyntaxError);
  expect(state()).toEqual([['out.csv'], 'old']);
});

test.skipIf(!existsSync('/dev/full'))('a full disk is named', async () => {
  await expect(writeAtomically('/dev/full', [Buffer.from('x')])).rejects.toThrow(
    'Cannot write /dev/full: the disk is full.',
  );
});

test('a missing folder, or a folder in place of the file, is named', async () => {
  const { folder } = oldFile();
  await expect(writeAtomically(path.join(folder, 'no/out.csv'), [])).rejects.toThrow(
    'no such file or folder',
  );
  if (process.platform !== 'win32')
    await expect(writeAtomically(folder, [])).rejects.toThrow('it is a folder');
});

test.skipIf(process.platform === 'win32')('a link is written through', async () => {
  const { folder, file } = oldFile();
  const link = path.join(folder, 'link.csv');
  symlinkSync(file, link);
  await writeAtomically(link, [Buffer.from('new')]);
  expect([lstatSync(link).isSymbolicLink(), readFileSync(file, 'utf8')]).toEqual([true, 'new']);
});

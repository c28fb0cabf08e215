import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { NtExecutable, NtExecutableResource, Resource } from 'resedit';
import { scratchFolder } from '../support/cli.ts';

/** What @electron/fuses looks for: its sentinel, the wire's version and length, then each fuse as shipped. */
const fuseWire = Buffer.from('dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09101100011', 'latin1');

export const appImageRuntime = Buffer.from('a dummy AppImage runtime'.padEnd(512));

function folderOf(files: Record<string, Uint8Array | string>) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content, { mode: 0o755 });
  }
  return folder;
}

function windowsExecutable() {
  const executable = NtExecutable.createEmpty(false, false);
  const resources = NtExecutableResource.from(executable);
  const strings = [{ lang: 1033, codepage: 1200, values: { ProductName: 'Electron' } }];
  Resource.VersionInfo.create({ lang: 1033, fixedInfo: {}, strings }).outputToResourceEntries(
    resources.entries,
  );
  resources.entries.push({ type: 10, id: 1, lang: 1033, codepage: 0, bin: new Uint8Array(fuseWire).buffer });
  resources.outputResource(executable);
  return new Uint8Array(executable.generate());
}

const plist = (executable: string) =>
  `<?xml version="1.0"?><plist version="1.0"><dict><key>CFBundleExecutable</key><string>${executable}</string></dict></plist>`;

function macBundle() {
  const contents = 'Electron.app/Contents';
  return {
    [`${contents}/Info.plist`]: plist('Electron'),
    [`${contents}/MacOS/Electron`]: '',
    [`${contents}/Resources/electron.icns`]: '',
    [`${contents}/Frameworks/Electron Framework.framework/Electron Framework`]: fuseWire,
    [`${contents}/Frameworks/Electron Framework.framework/Versions/A/Resources/en.lproj/locale.pak`]: '',
    [`${contents}/Frameworks/Electron Helper.app/Contents/Info.plist`]: plist('Electron Helper'),
    [`${contents}/Frameworks/Electron Helper.app/Contents/MacOS/Electron Helper`]: '',
  };
}

/** A folder shaped like Electron's download. electron-builder packs the real app around it. */
export function dummyRuntime(platform: 'linux' | 'win' | 'mac') {
  if (platform === 'mac') return folderOf(macBundle());
  const [name, executable] =
    platform === 'win' ? ['electron.exe', windowsExecutable()] : ['electron', fuseWire];
  return folderOf({ [name]: executable, 'locales/en-US.pak': '', 'locales/de.pak': '' });
}

/** For APPIMAGE_TOOLS_PATH: the system's mksquashfs, and dummies of the rest. */
export function appImageTools(mksquashfs: string) {
  const folder = folderOf({
    'desktop-file-validate': '#!/bin/sh\n',
    [`runtimes/runtime-${process.arch}`]: appImageRuntime,
  });
  mkdirSync(path.join(folder, 'lib', process.arch), { recursive: true });
  symlinkSync(mksquashfs, path.join(folder, 'mksquashfs'));
  return folder;
}

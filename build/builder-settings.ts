import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Configuration } from 'electron-builder';
import type { Config } from '../main/config/config.ts';
import { appIdOf, slugOf } from '../main/desktop/app-id.ts';

/** A ready `.ico` or `.icns` beside the icon saves electron-builder from downloading a converter. */
function iconFor({ icon }: Config, extension: string): { icon?: string } {
  if (!icon) return {};
  const ready = icon.replace(/\.\w+$/, `.${extension}`);
  return { icon: existsSync(ready) ? ready : icon };
}

/** What the config names and the installed app reads: its icons, and guests that are plain files. */
function suiteFiles({ folder, icon, apps }: Config): string[] {
  const pattern = (file: string): string => {
    const relative = path.relative(folder, file);
    if (relative.startsWith('..') || path.isAbsolute(relative))
      throw new Error(`${file} is outside ${folder}, so it cannot be packaged. Move it inside.`);
    return relative.replaceAll(path.sep, '/');
  };
  const guests = apps.flatMap(({ id, guest }) => {
    if (guest && guest.strategy !== 'static')
      throw new Error(`R and Python cannot read ${id} inside an installed app. Ship it as a suite folder.`);
    return guest ? [`${pattern(guest.folder)}/**`] : [];
  });
  const icons = [icon, ...apps.map((app) => app.icon)].filter((file) => file !== undefined);
  return [...icons.map(pattern), ...guests];
}

function macSettings(config: Config): Configuration['mac'] {
  const { sign, mac } = config.signing;
  // An empty identity lets electron-builder find the certificate itself.
  const signing = sign && { identity: mac.identity ?? '', hardenedRuntime: true, notarize: mac.notarize };
  // macOS updates itself from a zip.
  return {
    ...iconFor(config, 'icns'),
    ...signing,
    ...(config.updates.enabled && { target: ['dmg', 'zip'] }),
  };
}

function winSettings(config: Config): Configuration['win'] {
  const { sign, win } = config.signing;
  const certificate = sign &&
    win.certificateFile && { signtoolOptions: { certificateFile: win.certificateFile } };
  return { ...iconFor(config, 'ico'), ...certificate, signExecutable: sign };
}

/** What `_shinyelectron.yml` changes in `electron-builder.yml`. */
export function builderSettings(config: Config): Configuration {
  const { name, version, description, author, homepage, copyright } = config.app;
  const about = Object.entries({ description, author, homepage }).filter(([, value]) => value !== undefined);
  return {
    appId: appIdOf(config),
    productName: name,
    copyright,
    extraMetadata: {
      name: slugOf(config),
      version,
      desktopName: `${appIdOf(config)}.desktop`,
      ...Object.fromEntries(about),
    },
    files: suiteFiles(config),
    publish: config.updates.enabled ? config.updates.feed : null,
    // It runs codesign, which only macOS has.
    ...(process.platform !== 'darwin' && { electronFuses: { resetAdHocDarwinSignature: false } }),
    linux: iconFor(config, 'png'),
    mac: { ...macSettings(config), forceCodeSigning: config.signing.sign },
    win: { ...winSettings(config), forceCodeSigning: config.signing.sign },
  };
}

// Makes installers of the built app: npm run dist -- [--platform mac|win|linux] [--arch x64|arm64] [--dir]
import { parseArgs } from 'node:util';
import { build } from 'electron-builder';
import { loadConfig } from '../main/config/load-config.ts';
import { packageRoot } from '../main/paths.ts';
import { builderSettings } from './builder-settings.ts';

const { values } = parseArgs({
  options: {
    platform: { type: 'string' },
    arch: { type: 'string', multiple: true },
    dir: { type: 'boolean' },
    /** An unpacked Electron to use in place of a download. */
    runtime: { type: 'string' },
    out: { type: 'string', default: 'release' },
  },
});

function stop(message: string): never {
  console.error(message);
  process.exit(2);
}

const config = loadConfig();
if (config.warnings.length > 0) stop(config.warnings.join('\n'));

const here = process.platform === 'darwin' ? 'mac' : process.platform === 'win32' ? 'win' : 'linux';
const { platform = here, arch: architectures = config.build.architectures } = values;
const platforms: readonly string[] = config.build.platforms;
if (!platforms.includes(platform))
  stop(`build.platforms in _shinyelectron.yml has ${platforms.join(', ')}, but not ${platform}.`);
const unknown = architectures.find((arch) => arch !== 'x64' && arch !== 'arm64');
if (unknown) stop(`--arch must be x64 or arm64, but is ${unknown}.`);
const elsewhere = platforms.filter((other) => other !== platform);
if (!values.platform && elsewhere.length > 0)
  console.log(`Building for ${here}. Run this on ${elsewhere.join(' and ')} for theirs.`);

if (config.signing.mac.teamId) process.env.APPLE_TEAM_ID ??= config.signing.mac.teamId;

await build({
  projectDir: packageRoot,
  [platform]: values.dir ? ['dir'] : [],
  ...Object.fromEntries(architectures.map((arch) => [arch, true])),
  publish: 'never',
  config: { ...builderSettings(config), electronDist: values.runtime, directories: { output: values.out } },
});

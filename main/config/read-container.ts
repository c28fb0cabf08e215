import type { ContainerSettings } from './config.ts';
import { flag, matching, oneOf } from './rules.ts';
import type { Section } from './section.ts';
import { suitePath } from './suite-paths.ts';

// Each begins with a character that no engine takes for the start of a flag.
const imageRule = matching(/^[a-z0-9][\w./:@-]*$/i, 'an image name such as rocker/shiny');
const tagRule = matching(/^\w[\w.-]*$/, 'a tag such as 4.4.1');
const envRule = matching(/^[a-z_][\w.]*=[^\0]*$/i, 'NAME=value');
const volumeParts = /^((?:[a-z]:)?[^-:\0][^:\0]*)(:\/[^:\0]*(?::[\w,]+)?)$/i;
const volumeRule = matching(volumeParts, 'host-path:/container-path, with :ro after it if wanted');

/** An engine takes a bare word for a named volume, and wants any other host path absolute. */
function resolveVolume(volume: string, folder: string): string {
  return volume.replace(volumeParts, (whole, host: string, rest: string) =>
    /^\w[\w.-]*$/.test(host) ? whole : suitePath(folder, host) + rest,
  );
}

/** An app's own `container` section adds to, or overrides, the suite's. */
export function readContainer(
  section: Section,
  folder: string,
  suite?: ContainerSettings,
): ContainerSettings {
  const image = section.read('image', imageRule);
  const tag = section.read('tag', tagRule, 'latest');
  const volumes = section.list('volumes', volumeRule, ':').map((volume) => resolveVolume(volume, folder));
  return {
    engine: section.read('engine', oneOf('docker', 'podman')) ?? suite?.engine,
    image: image === undefined ? suite?.image : /[:@][^/]*$/.test(image) ? image : `${image}:${tag}`,
    pullOnStart: section.read('pull_on_start', flag, suite?.pullOnStart ?? true),
    volumes: [...(suite?.volumes ?? []), ...volumes],
    env: [...(suite?.env ?? []), ...section.list('env', envRule, '=')],
  };
}

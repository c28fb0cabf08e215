import type { ContainerSettings } from './config.ts';
import { flag, matching, oneOf } from './rules.ts';
import type { Section } from './section.ts';
import { suitePath } from './suite-paths.ts';

// No value may start with "-", which the container engine would read as a flag.
const imageRule = matching(/^[a-z0-9][\w./:@-]*$/i, 'an image name such as rocker/shiny');
const tagRule = matching(/^\w[\w.-]*$/, 'a tag such as 4.4.1');
const envRule = matching(/^[a-z_][\w.]*=[^\0]*$/i, 'NAME=value');
const volumeParts = /^((?:[a-z]:)?[^-:\0][^:\0]*)(:\/[^:\0]*(?::[\w,]+)?)$/i;
const volumeRule = matching(volumeParts, 'host-path:/container-path, with :ro after it if wanted');

/** The engine reads a bare word as a named volume, and needs any other host path to be absolute. */
function resolveVolume(volume: string, folder: string): string {
  return volume.replace(volumeParts, (whole, host: string, rest: string) =>
    /^\w[\w.-]*$/.test(host) ? whole : suitePath(folder, host) + rest,
  );
}

const ownTag = /[:@][^/]*$/;

const retagged = (image?: string, tag?: string): string | undefined =>
  tag === undefined ? image : image?.replace(ownTag, `:${tag}`);

/** An app's own `container` section adds to, or overrides, the suite's. */
export function readContainer(
  section: Section,
  folder: string,
  suite?: ContainerSettings,
): ContainerSettings {
  const image = section.read('image', imageRule);
  const tag = section.read('tag', tagRule);
  const volumes = section.list('volumes', volumeRule, ':').map((volume) => resolveVolume(volume, folder));
  return {
    engine: section.read('engine', oneOf('docker', 'podman')) ?? suite?.engine,
    image:
      image === undefined
        ? retagged(suite?.image, tag)
        : ownTag.test(image)
          ? image
          : `${image}:${tag ?? 'latest'}`,
    pullOnStart: section.read('pull_on_start', flag, suite?.pullOnStart ?? true),
    volumes: [...(suite?.volumes ?? []), ...volumes],
    env: [...(suite?.env ?? []), ...section.list('env', envRule, '=')],
  };
}

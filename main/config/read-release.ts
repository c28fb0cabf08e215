import type { Signing, UpdateFeed, Updates } from './config.ts';
import { flag, matching, oneOf, text } from './rules.ts';
import type { Section } from './section.ts';
import { suitePath } from './suite-paths.ts';

export function readSigning(signing: Section, folder: string): Signing {
  const mac = signing.section('mac');
  const certificate = signing.section('win').read('certificate_file', text);
  signing.accept('linux');
  return {
    sign: signing.read('sign', flag, false),
    mac: {
      identity: mac.read('identity', text),
      teamId: mac.read('team_id', text),
      notarize: mac.read('notarize', flag, false),
    },
    win: { certificateFile: certificate && suitePath(folder, certificate) },
  };
}

function readFeed(updates: Section): UpdateFeed | undefined {
  const provider = updates.read('provider', oneOf('github', 's3', 'generic'), 'github');
  const [github, s3] = [updates.section('github'), updates.section('s3')];
  github.accept('private');
  const [owner, repo] = ['owner', 'repo'].map((key) => github.read(key, text));
  const [bucket, region, path] = ['bucket', 'region', 'path'].map((key) => s3.read(key, text));
  const url = updates.section('generic').read('url', matching(/^https:\/\/\S+$/, 'an https:// address'));
  if (provider === 'github') return owner && repo ? { provider, owner, repo } : undefined;
  if (provider === 's3') return bucket ? { provider, bucket, region, path } : undefined;
  return url ? { provider, url } : undefined;
}

export function readUpdates(updates: Section): Updates {
  const feed = readFeed(updates);
  const wanted = updates.read('enabled', flag, false);
  if (wanted && !feed)
    updates.warn(
      'enabled',
      'needs github.owner and github.repo, s3.bucket or generic.url, to match the provider. Updates stay off.',
    );
  return {
    enabled: wanted && feed !== undefined,
    checkOnStartup: updates.read('check_on_startup', flag, true),
    autoDownload: updates.read('auto_download', flag, false),
    autoInstall: updates.read('auto_install', flag, false),
    feed,
  };
}

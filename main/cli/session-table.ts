import { printable, type SessionSummary, type VersionSummary } from '../../service/sessions/session.ts';

function localTime(time: number): string {
  const shifted = time - new Date(time).getTimezoneOffset() * 60_000;
  return new Date(shifted).toISOString().slice(0, 16).replace('T', ' ');
}

function asJson(sessions: readonly SessionSummary[]): string {
  const items = sessions.map(({ name, app, description, notes, createdAt, updatedAt }) => {
    const [created, updated] = [createdAt, updatedAt].map((time) => new Date(time).toISOString());
    return { name, app, description, notes, created, updated };
  });
  return `${JSON.stringify(items, undefined, 2)}\n`;
}

/** What `meander sessions list` prints: JSON, or one line a session. */
export function sessionTable(sessions: readonly SessionSummary[], format: string): string {
  if (format === 'json') return asJson(sessions);
  const width = sessions.reduce((widest, { name }) => Math.max(widest, name.length), 0);
  return sessions
    .map(({ name, app, description, updatedAt }) => {
      return `${name.padEnd(width)}  ${localTime(updatedAt)}  ${printable(description || app)}\n`;
    })
    .join('');
}

/** What `meander sessions versions` prints. The first is the present one. */
export function versionTable(versions: readonly VersionSummary[], format: string): string {
  if (format === 'json') {
    const items = versions.map(({ version, name, app, description, changes, savedAt }, index) => {
      return {
        version,
        current: index === 0,
        name,
        app,
        description,
        changes,
        saved: new Date(savedAt).toISOString(),
      };
    });
    return `${JSON.stringify(items, undefined, 2)}\n`;
  }
  const width = String(versions[0].version).length;
  return versions
    .map(({ version, app, description, changes, savedAt }, index) => {
      const cells = [String(version).padStart(width), localTime(savedAt), printable(description || app)];
      if (changes) cells.push(printable(changes));
      return `${cells.join('  ')}${index === 0 ? '  (current)' : ''}\n`;
    })
    .join('');
}

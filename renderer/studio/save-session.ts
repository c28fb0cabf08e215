import type { CallInput } from '../../main/host/calls.ts';
import type { LibraryEntry } from '../../service/calls/sessions.ts';
import { api } from '../api/client.ts';
import { timeAgo } from '../sessions/time-ago.ts';
import { ask } from '../kit/ask.tsx';

/** Asks before it saves over a session that has changed since `baseVersion`. Gives nothing if the user cancels. */
export async function saveSession(input: CallInput<'sessions.save'>): Promise<LibraryEntry | undefined> {
  const session = await api('sessions.save', input);
  if (!session.conflict) return session;
  const answer = await ask({
    title: 'This session has changed',
    message:
      `“${session.name}” was saved from somewhere else (${timeAgo(session.updatedAt, Date.now())}) after you opened it. ` +
      'Keep both, with yours as a new session, or replace it and keep it as an earlier version.',
    answers: { replace: 'Replace', both: 'Keep both' },
  });
  if (answer === 'both') return saveSession({ ...input, id: undefined });
  return answer && saveSession({ ...input, baseVersion: session.version });
}

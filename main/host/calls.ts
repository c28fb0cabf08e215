import type { Call } from '../../service/call.ts';

// Loaded on first use, so that R, guests and the feed cost nothing until someone opens them.
const areas = {
  suite: async () => (await import('../../service/calls/suite.ts')).suiteCalls,
  runs: async () => (await import('../../service/calls/runs.ts')).runCalls,
  sessions: async () => (await import('../../service/calls/sessions.ts')).sessionCalls,
  drafts: async () => (await import('../../service/calls/sessions.ts')).sessionCalls,
  prices: async () => (await import('../../service/calls/prices.ts')).priceCalls,
  feed: async () => (await import('./calls/feed.ts')).feedCalls,
  guests: async () => (await import('./calls/guests.ts')).guestCalls,
  r: async () => (await import('./calls/r.ts')).rCalls,
};

type Area<Name extends keyof typeof areas> = Awaited<ReturnType<(typeof areas)[Name]>>;

/** Every request that the UI can make. */
type Calls = Area<'suite'> &
  Area<'runs'> &
  Area<'sessions'> &
  Area<'prices'> &
  Area<'feed'> &
  Area<'guests'> &
  Area<'r'>;

export type CallName = keyof Calls & string;
export type CallInput<Name extends CallName> = Parameters<Calls[Name]['handle']>[0];
export type CallOutput<Name extends CallName> = Awaited<ReturnType<Calls[Name]['handle']>>;

export async function findCall(name: string): Promise<Call<unknown, unknown> | undefined> {
  const [area] = name.split('.');
  if (!Object.hasOwn(areas, area)) return undefined;
  const calls: object = await areas[area as keyof typeof areas]();
  return (calls as Record<string, Call<unknown, unknown>>)[name];
}

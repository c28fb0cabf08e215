import { z } from 'zod';
import { call } from '../call.ts';
import { draftPath } from '../page-paths.ts';
import type { DraftSummary } from '../sessions/storage.ts';
import { appNameOf, id, work } from './sessions.ts';

export interface DraftEntry extends DraftSummary {
  readonly appName: string;
  /** Nothing when the open suite lacks the draft's app. */
  readonly path?: string;
}

const { app } = work;

export const draftCalls = {
  'drafts.put': call(
    z.object({
      ...work,
      tab: id.optional(),
      sessionId: id.optional(),
      baseVersion: z.int().optional(),
      dirty: z.boolean(),
    }),
    ({ dataId, tab = '', ...draft }, { services }) => {
      // Data that went with a stopped server must not take the rest of the work with it.
      const data = dataId === undefined ? undefined : services.data.find(dataId);
      return {
        problem: services.store.drafts.put({ ...draft, tab, data }),
        lacksData: dataId !== undefined && !data ? true : undefined,
      };
    },
  ),

  /** With no tab, the app's newest draft. */
  'drafts.get': call(z.object({ app, tab: id.optional() }), ({ app, tab }, { services }) => {
    const draft = services.store.drafts.get(app, tab);
    if (!draft) return null;
    const { data, ...rest } = draft;
    return { ...rest, dataId: data && services.data.put(data) };
  }),

  'drafts.list': call(z.null(), (_, { services: { store, config } }) =>
    store.drafts.list().map((draft): DraftEntry => ({
      ...draft,
      appName: appNameOf(config, draft.app),
      path: draftPath(config, draft),
    })),
  ),

  'drafts.move': call(z.object({ app, from: id, to: id }), ({ app, from, to }, { services }) =>
    services.store.drafts.move(app, from, to),
  ),

  'drafts.discard': call(z.object({ app, tab: id }), ({ app, tab }, { services }) =>
    services.store.drafts.discard(app, tab),
  ),
};

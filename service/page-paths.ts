import type { Suite, SuiteApp } from './suite.ts';

export const launcherPath = '/';

export const appPath = (app: SuiteApp): string => `/apps/${encodeURIComponent(app.id)}/`;

export function appAt(config: Suite, pathname: string): SuiteApp | undefined {
  return config.apps.find((app) => appPath(app) === pathname);
}

function openingPath(config: Suite, appPage: string, query: string): string | undefined {
  const app = config.apps.find(({ page }) => page !== 'guest' && page === appPage);
  return app && `${appPath(app)}?${query}`;
}

/** Where a session opens. Nothing when the open suite lacks its app. */
export const sessionPath = (config: Suite, session: { id: string; app: string }): string | undefined =>
  openingPath(config, session.app, `session=${encodeURIComponent(session.id)}`);

export const draftPath = (config: Suite, draft: { tab: string; app: string }): string | undefined =>
  openingPath(config, draft.app, `draft=${encodeURIComponent(draft.tab)}`);

import type { Suite, SuiteApp } from './suite.ts';

export const launcherPath = '/';

export const appPath = (app: SuiteApp): string => `/apps/${encodeURIComponent(app.id)}/`;

export function appAt(config: Suite, pathname: string): SuiteApp | undefined {
  return config.apps.find((app) => appPath(app) === pathname);
}

/** Where a session opens. Nothing when the open suite lacks its app. */
export function sessionPath(config: Suite, session: { id: string; app: string }): string | undefined {
  const app = config.apps.find(({ page }) => page !== 'guest' && page === session.app);
  return app && `${appPath(app)}?session=${encodeURIComponent(session.id)}`;
}

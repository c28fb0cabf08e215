import type { AppEntry, Config } from '../main/config/config.ts';
import type { Store } from '../main/store/store.ts';

export const launcherPath = '/';

export const appPath = (app: AppEntry): string => `/apps/${encodeURIComponent(app.id)}/`;

export function appAt(config: Config, pathname: string): AppEntry | undefined {
  return config.apps.find((app) => appPath(app) === pathname);
}

/** Where a session opens. Nothing when the open suite lacks its app. */
export function sessionPath(config: Config, session: { id: string; app: string }): string | undefined {
  const app = config.apps.find(({ page }) => page !== 'guest' && page === session.app);
  return app && `${appPath(app)}?session=${encodeURIComponent(session.id)}`;
}

export function rememberPage({ store }: { store: Store }, pathname: string): void {
  store.settings.set('lastPage', pathname);
}

/** The page that was open last, which restores itself from its draft. Other people's apps never start unasked. */
export function resumePath({ config, store }: { config: Config; store: Store }): string {
  const app = appAt(config, String(store.settings.get('lastPage')));
  return app && app.page !== 'guest' ? appPath(app) : launcherPath;
}

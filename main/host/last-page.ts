import { appAt, appPath, launcherPath } from '../../service/page-paths.ts';
import type { Config } from '../config/config.ts';
import type { Store } from '../store/store.ts';

export function rememberPage({ store }: { store: Store }, pathname: string): void {
  store.settings.set('lastPage', pathname);
}

/** The page that was open last, which restores itself from its draft. Other people's apps never start unasked. */
export function resumePath({ config, store }: { config: Config; store: Store }): string {
  const app = appAt(config, String(store.settings.get('lastPage')));
  return app && app.page !== 'guest' ? appPath(app) : launcherPath;
}

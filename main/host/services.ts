import { messageOf } from '../../engine/spec/input-error.ts';
import { Downloads } from './downloads.ts';
import type { Config } from '../config/config.ts';
import { Pool } from '../../service/pool/pool.ts';
import { HeldData } from '../../service/runs/held-data.ts';
import { HeldRuns } from '../../service/runs/held-runs.ts';
import type { DesktopHost } from '../../service/desktop-host.ts';
import { dataFolder as defaultDataFolder } from '../store/data-folder.ts';
import { openStore, type Store } from '../store/store.ts';

/** All that the handler's calls share. Either host makes one for each open suite. */
export interface Services {
  readonly config: Config;
  readonly dataFolder: string;
  readonly pool: Pool;
  readonly runs: HeldRuns;
  readonly data: HeldData;
  readonly store: Store;
  readonly downloads: Downloads;
  /** Absent in the browser host. */
  readonly desktop: DesktopHost | undefined;
  log(message: string): void;
  /** Gives a function that takes the clean-up off the list again. */
  onClose(cleanUp: () => void | Promise<void>): () => void;
  close(): Promise<void>;
}

export interface ServiceOptions {
  readonly config: Config;
  readonly dataFolder?: string;
  readonly desktop?: DesktopHost;
  readonly log?: (message: string) => void;
}

export function createServices(options: ServiceOptions): Services {
  const {
    config,
    desktop,
    dataFolder = defaultDataFolder(),
    log = (message) => console.error(message),
  } = options;
  const pool = new Pool(config.workers);
  const store = openStore(dataFolder);
  const downloads = new Downloads();
  const cleanUps = new Set<() => void | Promise<void>>([
    () => store.close(),
    () => pool.close(),
    () => downloads.close(),
  ]);
  return {
    config,
    dataFolder,
    pool,
    runs: new HeldRuns(pool),
    data: new HeldData(),
    store,
    downloads,
    desktop,
    log,
    onClose(cleanUp) {
      cleanUps.add(cleanUp);
      return () => cleanUps.delete(cleanUp);
    },
    async close() {
      const newestFirst = [...cleanUps].reverse();
      cleanUps.clear();
      for (const cleanUp of newestFirst) {
        try {
          await cleanUp();
        } catch (error) {
          log(`While closing: ${messageOf(error)}`);
        }
      }
    },
  };
}

import { createHandler, type Handler } from '../host/handler.ts';
import type { Config } from '../config/config.ts';
import { readLimited } from '../files/read-limited.ts';
import { createServices, type NodeServices } from '../host/services.ts';
import { importSession } from '../../service/sessions/import-session.ts';
import { maxSessionFile } from '../../service/sessions/session-file.ts';
import type { SessionSummary } from '../../service/sessions/session.ts';
import { StoreError } from '../../service/sessions/storage.ts';
import type { DesktopHost } from '../../service/desktop-host.ts';
import { sessionPath } from '../../service/page-paths.ts';
import { mayAnswer } from './web-rules.ts';

export interface SuiteOptions {
  readonly desktop: DesktopHost;
  readonly log: NodeServices['log'];
}

/** The suite that the desktop app shows: its services, and the answers to its pages' requests. */
export class OpenSuite {
  readonly services: NodeServices;
  readonly #handler: Handler;

  constructor(config: Config, { desktop, log }: SuiteOptions) {
    this.services = createServices({ config, desktop, log });
    this.#handler = createHandler(this.services);
  }

  async answer(request: Request): Promise<Response> {
    return mayAnswer(request) ? this.#handler(request) : new Response(null, { status: 403 });
  }

  /** Empty if the store fails: the launcher reports that error, so the menu need not. */
  sessions(): SessionSummary[] {
    try {
      return this.services.store.sessions.list();
    } catch (error) {
      if (error instanceof StoreError) return [];
      throw error;
    }
  }

  /** Imports a `.meander` file, and gives the page that shows it. */
  async importFile(file: string): Promise<string> {
    const { store, config } = this.services;
    const session = await importSession(
      store,
      await readLimited(file, maxSessionFile),
      file,
      this.services.version,
    );
    const page = sessionPath(config, session);
    if (page) return page;
    throw new Error(`The session is in the library, but this suite lacks its app, ${session.app}.`);
  }
}

import type * as Electron from 'electron';
import type { Rules } from './rules.ts';
import type { StandIn } from './stand-in.ts';

type Handler<Setter extends (handler: never) => void> = NonNullable<Parameters<Setter>[0]>;

/** A `Session`. Each has its own protocol handlers, permissions and spell checker. */
export class StandInSession {
  readonly name: string;
  readonly native: Electron.Session;
  readonly protocol: Electron.Protocol;
  readonly downloads: string[] = [];
  /** The languages whose dictionaries Linux would fetch, whether or not the spell checker is on. */
  dictionaries = ['en-US'];
  onPermissionRequest: Handler<Electron.Session['setPermissionRequestHandler']> | null = null;
  onPermissionCheck: Handler<Electron.Session['setPermissionCheckHandler']> | null = null;
  readonly #handlers = new Map<string, Parameters<Electron.Protocol['handle']>[1]>();
  readonly #electron: StandIn;

  constructor(electron: StandIn, name: string) {
    const rules: Rules = electron.rules;
    this.#electron = electron;
    this.name = name;
    this.protocol = rules.model<Electron.Protocol>('protocol', {
      registerSchemesAsPrivileged: (schemes) => {
        rules.beforeReady('protocol.registerSchemesAsPrivileged');
        rules.require(!electron.schemes, 'protocol.registerSchemesAsPrivileged can be called only once');
        electron.schemes = schemes;
      },
      handle: (scheme, handler) => {
        rules.afterReady('protocol.handle');
        rules.require(
          electron.schemes?.some((known) => known.scheme === scheme),
          `${scheme} is not privileged`,
        );
        rules.require(!this.#handlers.has(scheme), `${scheme} is already handled`);
        this.#handlers.set(scheme, handler);
      },
    });
    this.native = rules.model<Electron.Session>('Session', {
      protocol: this.protocol,
      setPermissionRequestHandler: (handler) => void (this.onPermissionRequest = handler),
      setPermissionCheckHandler: (handler) => void (this.onPermissionCheck = handler),
      setDevicePermissionHandler: () => {},
      setSpellCheckerEnabled: () => {},
      setSpellCheckerLanguages: (languages) => void (this.dictionaries = languages),
    });
  }

  async request(url: string, init?: RequestInit, initiatorOrigin?: string) {
    const rules: Rules = this.#electron.rules;
    const handler = this.#handlers.get(new URL(url).protocol.slice(0, -1));
    rules.require(handler, `${url} was loaded before protocol.handle`);
    return handler(Object.assign(new Request(url, init), { initiatorOrigin }));
  }

  /** Announces a download, shows its save dialog and ends it. Nothing is fetched. */
  download(url: string, ending: 'completed' | 'interrupted' = 'completed') {
    const { rules, dialogs } = this.#electron;
    this.downloads.push(url);
    const answer = dialogs.answers.shift();
    const item = rules.model<Electron.DownloadItem>('DownloadItem', {
      getFilename: () => url.split('/').at(-1)!,
      getSavePath: () => answer ?? '',
      setSaveDialogOptions: (options) => void dialogs.shown.push(options),
    });
    this.native.emit('will-download', {}, item);
    item.emit('done', {}, answer ? ending : 'cancelled');
  }
}

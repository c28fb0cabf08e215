import { existsSync } from 'node:fs';
import { request } from 'node:http';
import type * as Electron from 'electron';
import { StandInDialogs } from './dialogs.ts';
import { emitCancellable, Rules } from './rules.ts';
import { StandInSession } from './session.ts';
import { StandInWindow } from './window.ts';

type Template = Electron.MenuItemConstructorOptions[];

export interface Machine {
  isPackaged?: boolean;
  isSecondInstance?: boolean;
  isDark?: boolean;
  /** A fault to inject: a page's request is cut after this many bytes. */
  maxUploadBytes?: number;
  workAreas?: Electron.Rectangle[];
}

/** Stands in for the `electron` module: typed by Electron's declarations, and strict about its order of calls. */
export class StandIn {
  readonly rules: Rules = new Rules();
  readonly dialogs = new StandInDialogs(this.rules);
  readonly windows: StandInWindow[] = [];
  readonly popups: Template[] = [];
  readonly shellCalls: [call: string, target: string][] = [];
  readonly machine: Machine;
  readonly app;
  readonly module;
  menu: Template = [];
  schemes: Electron.CustomScheme[] | undefined;
  userData: string | undefined;
  handedOver: unknown;
  exitCode: number | undefined;
  readonly session: StandInSession = new StandInSession(this, '');
  readonly sessions = [this.session];
  #becomeReady = () => {};

  constructor(machine: Machine) {
    this.machine = machine;
    this.app = this.#app();
    const createWindow = (options: Electron.BrowserWindowConstructorOptions) => {
      this.windows.push(new StandInWindow(this, options));
      return this.windows.at(-1)!.native;
    };
    this.module = {
      app: this.app,
      BrowserWindow: function (options: Electron.BrowserWindowConstructorOptions) {
        return createWindow(options);
      },
      dialog: this.dialogs.module,
      Menu: this.#menu(),
      // Only electron-updater uses it, and only as far as it is like Node's.
      net: this.rules.model<Electron.Net>('net', { request: request as never }),
      protocol: this.session.protocol,
      screen: this.#screen(),
      session: this.#sessions(),
      nativeTheme: this.rules.model<Electron.NativeTheme>('nativeTheme', {
        get shouldUseDarkColors() {
          return machine.isDark ?? false;
        },
      }),
      shell: this.rules.model<Electron.Shell>('shell', {
        openExternal: async (url) => void this.shellCalls.push(['openExternal', url]),
        showItemInFolder: (file) => void this.shellCalls.push(['showItemInFolder', file]),
      }),
    } satisfies Partial<Record<keyof typeof Electron, unknown>>;
  }

  get window() {
    return this.windows.at(-1)!;
  }

  ready() {
    this.rules.isReady = true;
    this.#becomeReady();
  }

  /** Without an initiator, it is the shell's own navigation. */
  request(url: string, init?: RequestInit, initiatorOrigin?: string) {
    return this.session.request(url, init, initiatorOrigin);
  }

  #isQuitting = false;

  afterWindowClosed() {
    if (this.#isQuitting || this.windows.some(({ state }) => !state.destroyed)) return;
    if (!this.app.emit('window-all-closed')) this.#quit();
  }

  /** A window that holds back its close cancels the quit. */
  #quit() {
    if (!emitCancellable(this.app, 'before-quit')) return;
    this.#isQuitting = true;
    const allClosed = this.windows.every((window) => window.state.destroyed || window.close());
    this.#isQuitting = false;
    if (allClosed && emitCancellable(this.app, 'will-quit')) this.exitCode ??= 0;
  }

  #app() {
    const rules: Rules = this.rules;
    const ready = new Promise<void>((resolve) => (this.#becomeReady = resolve));
    let name = 'Electron';
    return rules.model<Electron.App>('app', {
      isPackaged: this.machine.isPackaged ?? true,
      get name() {
        return name;
      },
      getName: () => name,
      getVersion: () => '1.0.0',
      getPath: () => this.userData!,
      setName: (given) => void (name = given),
      setPath: (key, folder) => {
        rules.beforeReady('app.setPath');
        rules.require(existsSync(folder), 'app.setPath needs a folder that exists');
        rules.require(this.handedOver === undefined, 'userData must be set before the lock is asked for');
        if (key === 'userData') this.userData = folder;
      },
      requestSingleInstanceLock: (additionalData = {}) => {
        this.handedOver = JSON.parse(JSON.stringify(additionalData));
        return !this.machine.isSecondInstance;
      },
      setAboutPanelOptions: () => {},
      setAppUserModelId: () =>
        rules.require(process.platform === 'win32', 'setAppUserModelId is for Windows'),
      whenReady: () => ready,
      quit: () => this.#quit(),
      exit: (code = 0) => void (this.exitCode ??= code),
    });
  }

  #screen() {
    const displays = () =>
      (this.machine.workAreas ?? [{ x: 0, y: 0, width: 1920, height: 1040 }]).map((workArea, id) =>
        this.rules.model<Electron.Display>('Display', { id, workArea }),
      );
    return this.rules.model<Electron.Screen>(
      'screen',
      // The order of displays is not documented.
      { getPrimaryDisplay: () => displays()[0], getAllDisplays: () => displays().reverse() },
      (member) => this.rules.afterReady(`screen.${member}`),
    );
  }

  #sessions() {
    const fromPartition = (name: string) => {
      if (!this.sessions.some((known) => known.name === name))
        this.sessions.push(new StandInSession(this, name));
      return this.sessions.find((known) => known.name === name)!.native;
    };
    return this.rules.model<typeof Electron.session>(
      'session',
      { defaultSession: this.session.native, fromPartition },
      (member) => this.rules.afterReady(`session.${member}`),
    );
  }

  #menu() {
    const templates = new WeakMap<Electron.Menu, Template>();
    return this.rules.model<typeof Electron.Menu>('Menu', {
      buildFromTemplate: (given) => {
        const template = given as Template;
        const menu = this.rules.model<Electron.Menu>('Menu', {
          popup: () => void this.popups.push(template),
        });
        templates.set(menu, template);
        return menu;
      },
      setApplicationMenu: (menu) => void (this.menu = menu ? templates.get(menu)! : []),
    });
  }
}

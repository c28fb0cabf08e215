import type * as Electron from 'electron';
import { Page } from './page.ts';
import { emitCancellable } from './rules.ts';
import type { StandIn } from './stand-in.ts';

/** A `BrowserWindow` and its `webContents`, with their state laid open. */
export class StandInWindow {
  readonly native;
  readonly contents;
  readonly options: Electron.BrowserWindowConstructorOptions;
  readonly progress: number[] = [];
  /** What `webContents.undo` and `redo` were asked to do. */
  readonly edits: string[] = [];
  readonly state = {
    shown: false,
    focused: false,
    minimized: false,
    maximized: false,
    crashed: false,
    destroyed: false,
  };
  bounds: Electron.Rectangle;
  background: string | undefined;
  isGuestFocused = false;
  url = '';
  response: Response | undefined;
  page: Page | undefined;
  openHandler: Parameters<Electron.WebContents['setWindowOpenHandler']>[0] | undefined;
  readonly #electron: StandIn;
  readonly #ipc;
  readonly #session;

  constructor(electron: StandIn, options: Electron.BrowserWindowConstructorOptions) {
    const { rules } = electron;
    const { state } = this;
    rules.afterReady('new BrowserWindow');
    const { x = 0, y = 0, width = 800, height = 600 } = options;
    this.#electron = electron;
    this.options = options;
    this.#session =
      electron.sessions.find(({ native }) => native === options.webPreferences?.session) ?? electron.session;
    this.bounds = { x, y, width, height };
    this.background = options.backgroundColor;
    state.shown = options.show !== false;
    const whileAlive = (member: string) =>
      rules.require(
        !state.destroyed || ['isDestroyed', 'emit'].includes(member),
        `${member}: Object has been destroyed`,
      );

    this.#ipc = rules.model<Electron.IpcMain>('webContents.ipc', {});
    const focusedFrame = () => this.#frame(this.isGuestFocused);
    this.contents = rules.model<Electron.WebContents>(
      'webContents',
      {
        ipc: this.#ipc,
        get focusedFrame() {
          return focusedFrame();
        },
        downloadURL: (url) => electron.session.download(url),
        executeJavaScript: (code) =>
          this.page!.evaluate(code, (url, init) => {
            const body = (init.body as Uint8Array<ArrayBuffer>).subarray(0, electron.machine.maxUploadBytes);
            return this.#session.request(url, { ...init, body }, 'meander://app');
          }),
        getURL: () => this.url,
        isCrashed: () => state.crashed,
        forcefullyCrashRenderer: () => this.crash('killed'),
        undo: () => void this.edits.push('undo'),
        redo: () => void this.edits.push('redo'),
        send: (channel, ...args) => void this.page?.ipcRenderer.emit(channel, {}, ...structuredClone(args)),
        setWindowOpenHandler: (handler) => void (this.openHandler = handler),
      },
      whileAlive,
    );
    this.native = rules.model<Electron.BrowserWindow>(
      'BrowserWindow',
      {
        webContents: this.contents,
        loadURL: (url) => this.#load(url),
        show: () => void (state.shown = true),
        focus: () => void (state.focused = true),
        maximize: () => void (state.shown = state.maximized = true),
        restore: () => void (state.minimized = false),
        isVisible: () => state.shown,
        isMinimized: () => state.minimized,
        isMaximized: () => state.maximized,
        isNormal: () => !state.minimized && !state.maximized,
        isDestroyed: () => state.destroyed,
        getNormalBounds: () => this.bounds,
        setBounds: (bounds) => void (this.bounds = { ...this.bounds, ...bounds }),
        setBackgroundColor: (color) => void (this.background = color),
        setProgressBar: (fraction) => void this.progress.push(fraction),
        close: () => void this.close(),
        destroy: () => this.#destroy(),
      },
      whileAlive,
    );
    electron.app.emit('web-contents-created', {}, this.contents);
  }

  /** Says whether the window closed. */
  close() {
    if (emitCancellable(this.native, 'close')) this.#destroy();
    return this.state.destroyed;
  }

  crash(reason: Electron.RenderProcessGoneDetails['reason']) {
    this.state.crashed = true;
    this.page = undefined;
    this.contents.emit('render-process-gone', {}, {
      reason,
      exitCode: 1,
    } satisfies Electron.RenderProcessGoneDetails);
  }

  sendToMain(channel: string, args: unknown[], fromGuest = false) {
    this.#ipc.emit(
      channel,
      { senderFrame: this.#frame(fromGuest) } satisfies Partial<Electron.IpcMainEvent>,
      ...args,
    );
  }

  #frame(isGuest: boolean): Electron.WebFrameMain {
    const members = isGuest
      ? { url: 'http://127.0.0.1:4000/', parent: this.#frame(false) }
      : { url: this.url, parent: null };
    return this.#electron.rules.model<Electron.WebFrameMain>('WebFrameMain', members);
  }

  #destroy() {
    this.state.destroyed = true;
    this.native.emit('closed');
    this.#electron.afterWindowClosed();
  }

  async #load(url: string) {
    const response = await this.#session.request(url);
    if (this.state.destroyed) return;
    const isFirst = this.url === '';
    Object.assign(this, { url, response });
    this.state.crashed = false;
    this.page = new Page(this.#electron.rules, this.options.webPreferences!.preload!, (channel, ...args) =>
      this.sendToMain(channel, args),
    );
    this.contents.emit('did-navigate', {}, url, response.status, '');
    if (isFirst) this.native.emit('ready-to-show');
    this.contents.emit('did-finish-load');
  }
}

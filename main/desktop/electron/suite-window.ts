import path from 'node:path';
import { BrowserWindow, Menu, nativeTheme, screen } from 'electron';
import { packageRoot } from '../../paths.ts';
import type { NodeServices } from '../../host/services.ts';
import { contextMenuTemplate } from '../menu-template.ts';
import { launcherPath } from '../../../service/page-paths.ts';
import { crashAnswers, crashedPage, hungPage } from '../questions.ts';
import { appOrigin } from '../web-rules.ts';
import { backgroundColor, onScreen, restoreWindowState, minWindow, type Bounds } from '../window-state.ts';
import type { Dialogs } from './dialogs.ts';
import { PageChannel } from './page-channel.ts';

export interface WindowOwner {
  readonly services: NodeServices;
  readonly dialogs: Dialogs;
  /** Stores the page's work. False when that failed and the user wants to stay. */
  mayLeave(): Promise<boolean>;
  refreshMenu(): void;
  onClosed(): void;
}

export const pagePreferences = {
  preload: path.join(packageRoot, 'dist/node/preload.cjs'),
  contextIsolation: true,
  sandbox: true,
  nodeIntegration: false,
  spellcheck: false,
};

const workAreas = (): Bounds[] => {
  const primary = screen.getPrimaryDisplay();
  return [primary, ...screen.getAllDisplays().filter(({ id }) => id !== primary.id)].map(
    (display) => display.workArea,
  );
};

/** The app's one window. */
export class SuiteWindow {
  readonly native: BrowserWindow;
  readonly page: PageChannel;
  pathname = launcherPath;
  readonly #owner: WindowOwner;

  constructor(owner: WindowOwner) {
    this.#owner = owner;
    const { config, store } = owner.services;
    const { bounds, maximized } = restoreWindowState(
      store.settings.get('windowState'),
      config.window,
      workAreas(),
    );
    this.native = new BrowserWindow({
      ...bounds,
      minWidth: Math.min(minWindow.width, bounds.width),
      minHeight: Math.min(minWindow.height, bounds.height),
      show: false,
      title: config.app.name,
      icon: config.icon,
      backgroundColor: backgroundColor(nativeTheme.shouldUseDarkColors),
      webPreferences: pagePreferences,
    });
    this.page = new PageChannel(this.native.webContents);
    this.#revealWhenPainted(maximized);
    this.#followDesktop();
    this.#followPage();
    this.#closeSafely();
  }

  load(page: string): void {
    this.native.loadURL(appOrigin + page).catch((error: Error & { code?: string }) => {
      if (error.code === 'ERR_ABORTED' || this.native.isDestroyed()) return;
      this.#owner.services.log(`${page} did not load: ${error.message}`);
      this.native.show();
    });
  }

  raise(): void {
    if (this.native.isMinimized()) this.native.restore();
    this.native.focus();
  }

  #revealWhenPainted(maximized: boolean): void {
    const { native } = this;
    const reveal = (): void => {
      if (native.isVisible()) return;
      // `maximize` also shows the window, so it has to wait for the first paint too.
      if (maximized) native.maximize();
      native.show();
    };
    native.once('ready-to-show', reveal);
    // A fallback, as a hidden window may never paint. Its background colour still prevents a white flash.
    native.webContents.once('did-finish-load', reveal);
  }

  #followDesktop(): void {
    const { native } = this;
    const repaint = (): void => native.setBackgroundColor(backgroundColor(nativeTheme.shouldUseDarkColors));
    const bringBack = (): void => {
      const bounds = native.getNormalBounds();
      const visible = onScreen(bounds, workAreas());
      if (visible !== bounds && native.isNormal()) native.setBounds(visible);
    };
    nativeTheme.on('updated', repaint);
    screen.on('display-removed', bringBack);
    native.on('closed', () => {
      nativeTheme.off('updated', repaint);
      screen.off('display-removed', bringBack);
    });
  }

  #followPage(): void {
    const contents = this.native.webContents;
    const { log } = this.#owner.services;
    contents.on('did-navigate', (_event, url) => {
      this.pathname = new URL(url).pathname;
      this.#owner.refreshMenu();
    });
    contents.on('context-menu', (_event, target) => {
      const template = contextMenuTemplate(target);
      if (template.length > 0) Menu.buildFromTemplate(template).popup({ window: this.native });
    });
    contents.on('console-message', ({ level, message }) => level === 'error' && log(`Page: ${message}`));
    contents.on('preload-error', (_event, _file, error) => log(`Preload: ${error.stack}`));

    let wasHung = false;
    this.native.on('unresponsive', async () => {
      wasHung = await this.#owner.dialogs.confirm(hungPage);
      if (wasHung && !this.native.isDestroyed()) contents.forcefullyCrashRenderer();
    });
    contents.on('render-process-gone', async (_event, { reason, exitCode }) => {
      log(`The page at ${this.pathname} is gone: ${reason} (${exitCode}).`);
      if (reason === 'clean-exit') return;
      this.native.show();
      // Even the answer that needs no dialog is awaited: loading from inside this event can crash Electron.
      const answer = await (wasHung
        ? new Promise<number>((done) => setImmediate(done, 0))
        : this.#owner.dialogs.choose(crashedPage(reason), 'error'));
      wasHung = false;
      if (this.native.isDestroyed()) return;
      if (crashAnswers[answer] === 'close') this.native.close();
      else this.load(crashAnswers[answer] === 'reload' ? this.pathname : launcherPath);
    });
  }

  #closeSafely(): void {
    const { native } = this;
    const remember = (): void =>
      this.#owner.services.store.settings.set('windowState', {
        bounds: native.getNormalBounds(),
        maximized: native.isMaximized(),
      });
    let isAsking = false;
    native.on('close', async (event) => {
      event.preventDefault();
      if (isAsking) return;
      isAsking = true;
      remember();
      if (await this.#owner.mayLeave()) native.destroy();
      isAsking = false;
    });
    // Windows shuts down without a close event.
    native.on('session-end', remember);
    native.on('closed', () => this.#owner.onClosed());
  }
}

import { app, Menu, shell } from 'electron';
import { messageOf } from '../../../engine/spec/input-error.ts';
import type { Config } from '../../config/config.ts';
import { loadConfig } from '../../config/load-config.ts';
import type { NodeServices } from '../../host/services.ts';
import type { DesktopHost } from '../../../service/desktop-host.ts';
import { isSuite } from '../launch-arguments.ts';
import { logFile } from '../log-file.ts';
import { menuTemplate, type MenuActions } from '../menu-template.ts';
import { OpenSuite, type SuiteOptions } from '../open-suite.ts';
import { launcherPath } from '../../../service/page-paths.ts';
import { resumePath } from '../../host/last-page.ts';
import { unsavedWork } from '../questions.ts';
import { sessionExtension } from '../../../service/sessions/session-file.ts';
import type { Settings } from '../../store/settings.ts';
import { storeFile } from '../../store/store.ts';
import { Dialogs } from './dialogs.ts';
import { openLink } from './guards.ts';
import { desktopSelfTest } from './self-test.ts';
import { findingLine, passed, verdict } from '../../self-test/self-test.ts';
import { SuiteWindow, type WindowOwner } from './suite-window.ts';

/** The running app: one suite, at most one window, and the menu over both. */
export class Desktop implements WindowOwner {
  readonly dialogs = new Dialogs(
    () => this.#window?.native,
    (): Settings => this.services.store.settings,
  );
  suite: OpenSuite;
  /** Delaying a window's close cancels a quit, so this flag repeats the quit once the window has closed. */
  isQuitting = false;
  readonly #installed: Config;
  readonly #options: SuiteOptions;
  #window: SuiteWindow | undefined;
  #isSelfTesting = false;

  constructor(installed: Config, log: NodeServices['log']) {
    const desktop: DesktopHost = {
      chooseSavePath: (defaultName) => this.dialogs.chooseSavePath(defaultName),
      confirm: (question) => this.dialogs.confirm(question),
      setProgress: (fraction) => this.#window?.native.setProgressBar(fraction ?? -1),
      sessionsChanged: () => this.refreshMenu(),
    };
    this.#installed = installed;
    this.#options = { desktop, log };
    this.suite = new OpenSuite(installed, this.#options);
  }

  get services(): NodeServices {
    return this.suite.services;
  }

  /** Opens session files and suite folders, and brings the window forward, where the user left off if it is new. */
  async open(paths: readonly string[]): Promise<void> {
    for (const target of paths) {
      await this.#reporting(`${target} could not be opened.`, async () => {
        if (isSuite(target)) await this.#switchTo(loadConfig({ suiteFolder: target }));
        else await this.#go(await this.suite.importFile(target));
      });
    }
    if (this.#window) this.#window.raise();
    else await this.#go(resumePath(this.services));
  }

  async mayLeave(): Promise<boolean> {
    await this.#window?.page.send('flush');
    const problem = this.services.store.drafts.flush();
    const mayLeave = problem === undefined || (await this.dialogs.confirm(unsavedWork(problem)));
    this.isQuitting &&= mayLeave;
    return mayLeave;
  }

  onClosed(): void {
    this.#window = undefined;
    if (this.isQuitting || process.platform !== 'darwin') setImmediate(() => app.quit());
    else this.refreshMenu();
  }

  refreshMenu(): void {
    const { config } = this.services;
    const state = {
      config,
      platform: process.platform,
      pathname: this.#window?.pathname,
      sessions: this.suite.sessions(),
      isOtherSuite: config !== this.#installed,
      canUpdate: this.#installed.updates.enabled && app.isPackaged,
      isSelfTesting: this.#isSelfTesting,
    };
    Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(state, this.#actions)));
  }

  /** Only the installed suite's settings count: a suite from elsewhere must not name an update feed. */
  async checkForUpdates(wasAsked: boolean): Promise<void> {
    const { checkForUpdates } = await import('./updates.ts');
    await checkForUpdates(this.#installed.updates, wasAsked, this);
  }

  readonly #actions: MenuActions = {
    send: (type) => void this.#window?.page.send(type),
    go: (page) => void this.#unlessDialog(() => this.#load(page)),
    reload: () => this.#actions.go(this.#window?.pathname ?? resumePath(this.services)),
    chooseSessionFile: () =>
      this.#unlessDialog(async () => {
        const filters = [{ name: 'Meander session', extensions: [sessionExtension] }];
        await this.open(
          await this.dialogs.chooseToOpen({ filters, properties: ['openFile', 'multiSelections'] }),
        );
      }),
    chooseSuite: () =>
      this.#unlessDialog(async () =>
        this.open(await this.dialogs.chooseToOpen({ title: 'Open Suite', properties: ['openDirectory'] })),
      ),
    closeSuite: () => void this.#unlessDialog(() => this.#switchTo(this.#installed)),
    revealLog: () => shell.showItemInFolder(logFile(this.services.store.folder)),
    revealStore: () => shell.showItemInFolder(storeFile(this.services.store.folder)),
    selfTest: () => void this.#selfTest(),
    checkForUpdates: () => void this.checkForUpdates(true),
    openLink: (url) => void openLink(url),
  };

  async #selfTest(): Promise<void> {
    this.#isSelfTesting = true;
    this.refreshMenu();
    // Above 1, the taskbar shows work of unknown length.
    this.#options.desktop.setProgress(2);
    await this.#reporting('The self-test could not run.', async () => {
      const findings = await desktopSelfTest(this.#options.log).finally(() =>
        this.#options.desktop.setProgress(undefined),
      );
      const detail = findings.map(findingLine).join('\n');
      await this.dialogs.tell(passed(findings) ? 'info' : 'error', verdict(findings), detail);
    });
    this.#isSelfTesting = false;
    this.refreshMenu();
  }

  /** Stores the draft, then acts. What a dialog holds is in no draft, so the menu never leaves one. */
  async #unlessDialog(action: () => void | Promise<void>): Promise<void> {
    // The click has already moved the Apps menu's tick.
    if (await this.#window?.page.send('flush')) this.refreshMenu();
    else await action();
  }

  async #go(page: string): Promise<void> {
    await this.#window?.page.send('flush');
    this.#load(page);
  }

  #load(page: string): void {
    this.#window ??= new SuiteWindow(this);
    this.#window.load(page);
    this.refreshMenu();
  }

  async #switchTo(config: Config): Promise<void> {
    if (!(await this.mayLeave())) return;
    const previous = this.services;
    this.suite = new OpenSuite(config, this.#options);
    await this.#go(launcherPath);
    await previous.close();
  }

  async #reporting(failure: string, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.#options.log(`${failure} ${messageOf(error)}`);
      await this.dialogs.tell('error', failure, messageOf(error));
    }
  }
}

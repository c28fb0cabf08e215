import path from 'node:path';
import {
  dialog,
  type BaseWindow,
  type DownloadItem,
  type OpenDialogOptions,
  type SaveDialogOptions,
} from 'electron';
import type { Question } from '../../../service/desktop-host.ts';
import { isFolder } from '../../config/suite-paths.ts';
import type { Settings } from '../../store/settings.ts';
import { confirmation, saveFilters, type Choice } from '../questions.ts';

/** Native dialogs: modal to the window, or free-standing when macOS has none open. */
export class Dialogs {
  readonly #parent: () => BaseWindow | undefined;
  readonly #settings: () => Settings;

  constructor(parent: () => BaseWindow | undefined, settings: () => Settings) {
    this.#parent = parent;
    this.#settings = settings;
  }

  async choose(choice: Choice, type: 'info' | 'warning' | 'error' = 'warning'): Promise<number> {
    const [parent, options] = [this.#parent(), { ...choice, type, noLink: true }];
    return (await (parent ? dialog.showMessageBox(parent, options) : dialog.showMessageBox(options)))
      .response;
  }

  async confirm(question: Question): Promise<boolean> {
    return (await this.choose(confirmation(question))) === 0;
  }

  async tell(type: 'info' | 'error', message: string, detail?: string): Promise<void> {
    await this.choose({ message, detail, buttons: ['OK'], defaultId: 0, cancelId: 0 }, type);
  }

  async chooseSavePath(defaultName: string): Promise<string | undefined> {
    const [parent, options] = [this.#parent(), this.#saveOptions(defaultName)];
    const answer = await (parent ? dialog.showSaveDialog(parent, options) : dialog.showSaveDialog(options));
    if (answer.canceled) return undefined;
    this.#remember(answer.filePath);
    return answer.filePath;
  }

  /** Empty when the user cancels. */
  async chooseToOpen(given: OpenDialogOptions): Promise<string[]> {
    const defaultPath = this.#lastFolder();
    const [parent, options] = [this.#parent(), { ...given, ...(defaultPath && { defaultPath }) }];
    const answer = await (parent ? dialog.showOpenDialog(parent, options) : dialog.showOpenDialog(options));
    if (answer.filePaths.length > 0) this.#remember(answer.filePaths[0]);
    return answer.filePaths;
  }

  /** A guest's download. Electron shows the save dialog itself, but says nothing of a failure. */
  followDownload(item: DownloadItem): void {
    const name = item.getFilename();
    item.setSaveDialogOptions(this.#saveOptions(name));
    item.once('done', (_event, state) => {
      if (state === 'completed') this.#remember(item.getSavePath());
      if (state === 'interrupted') void this.tell('error', `${name} could not be downloaded.`);
    });
  }

  #saveOptions(name: string): SaveDialogOptions {
    return {
      defaultPath: path.join(this.#lastFolder() ?? '', name),
      filters: saveFilters(name),
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    };
  }

  /** Told no folder, Electron opens every dialog in Downloads. */
  #lastFolder(): string | undefined {
    const folder = this.#settings().get('dialogFolder');
    return typeof folder === 'string' && isFolder(folder) ? folder : undefined;
  }

  #remember(chosen: string): void {
    this.#settings().set('dialogFolder', path.dirname(chosen));
  }
}

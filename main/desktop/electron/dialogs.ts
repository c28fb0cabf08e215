import { dialog, type BaseWindow, type OpenDialogOptions } from 'electron';
import type { Question } from '../../../service/desktop-host.ts';
import { confirmation, saveFilters, type Choice } from '../questions.ts';

/** Native dialogs: modal to the window, or free-standing when macOS has none open. */
export class Dialogs {
  readonly #parent: () => BaseWindow | undefined;

  constructor(parent: () => BaseWindow | undefined) {
    this.#parent = parent;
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
    const parent = this.#parent();
    const options = {
      defaultPath: defaultName,
      filters: saveFilters(defaultName),
      properties: ['createDirectory' as const, 'showOverwriteConfirmation' as const],
    };
    const answer = await (parent ? dialog.showSaveDialog(parent, options) : dialog.showSaveDialog(options));
    return answer.canceled ? undefined : answer.filePath;
  }

  /** Empty when the user cancels. */
  async chooseToOpen(options: OpenDialogOptions): Promise<string[]> {
    const parent = this.#parent();
    return (await (parent ? dialog.showOpenDialog(parent, options) : dialog.showOpenDialog(options)))
      .filePaths;
  }
}

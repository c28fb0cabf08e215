import type * as Electron from 'electron';
import type { Rules } from './rules.ts';

type Options = Partial<Electron.MessageBoxOptions & Omit<Electron.OpenDialogOptions, 'properties'>> & {
  properties?: string[];
};

/** Native dialogs, answered from a script: a button's label, a path, or nothing to cancel. */
export class StandInDialogs {
  readonly shown: Options[] = [];
  readonly answers: string[] = [];
  readonly module;

  constructor(rules: Rules) {
    const show = (call: string, args: unknown[]) => {
      rules.afterReady(`dialog.${call}`);
      rules.require(args[0] !== undefined, `dialog.${call} was given no window in its place`);
      const options = args.at(-1) as Options;
      this.shown.push(options);
      return { options, answer: this.answers.shift() };
    };
    this.module = rules.model<Electron.Dialog>('dialog', {
      async showMessageBox(...args: unknown[]) {
        const { options, answer } = show('showMessageBox', args);
        const response = answer === undefined ? options.cancelId! : options.buttons!.indexOf(answer);
        rules.require(response >= 0, `The dialog has no button "${answer}"`);
        return { response, checkboxChecked: false };
      },
      async showOpenDialog(...args: unknown[]) {
        const { answer } = show('showOpenDialog', args);
        return { canceled: !answer, filePaths: answer ? [answer] : [] };
      },
      async showSaveDialog(...args: unknown[]) {
        const { answer = '' } = show('showSaveDialog', args);
        return { canceled: !answer, filePath: answer };
      },
      showErrorBox: (message, detail) => void this.shown.push({ message, detail }),
    });
  }
}

import type { WebContents } from 'electron';
import type { CommandChannel, DoneChannel, MenuCommand } from '../../../service/bridge.ts';
import { isAppUrl } from '../web-rules.ts';

const maxWaitMilliseconds = 3000;

/** The only IPC channel. It sends commands to the page, and receives only acknowledgements. */
export class PageChannel {
  readonly #contents: WebContents;
  readonly #waiting = new Map<unknown, (hasDialog: boolean) => void>();
  #lastId = 0;

  constructor(contents: WebContents) {
    this.#contents = contents;
    contents.ipc.on(
      'meander:done' satisfies DoneChannel,
      ({ senderFrame }, id: unknown, hasDialog: unknown) => {
        if (senderFrame?.parent === null && isAppUrl(senderFrame.url))
          this.#waiting.get(id)?.(hasDialog === true);
      },
    );
  }

  /** Resolves when the page has handled the command, or on a timeout. True if it has a dialog open. */
  async send(type: MenuCommand['type']): Promise<boolean> {
    const contents = this.#contents;
    if (contents.isCrashed() || !isAppUrl(contents.getURL())) return false;
    // A guest's frame has no preload script, so undo and redo in its text fields are done here.
    if ((type === 'undo' || type === 'redo') && contents.focusedFrame?.parent) {
      contents[type]();
      return false;
    }

    const id = ++this.#lastId;
    let timer: NodeJS.Timeout | undefined;
    const hasDialog = await new Promise<boolean>((resolve) => {
      this.#waiting.set(id, resolve);
      timer = setTimeout(() => resolve(false), maxWaitMilliseconds);
      contents.send('meander:command' satisfies CommandChannel, { type } satisfies MenuCommand, id);
    });
    clearTimeout(timer);
    this.#waiting.delete(id);
    return hasDialog;
  }
}

import type { WebContents } from 'electron';
import type { CommandChannel, DoneChannel, MenuCommand } from '../../../service/bridge.ts';
import { isAppUrl } from '../web-rules.ts';

const maxWaitMilliseconds = 3000;

/** The only IPC channel. It sends commands to the page, and receives only acknowledgements. */
export class PageChannel {
  readonly #contents: WebContents;
  readonly #waiting = new Map<unknown, () => void>();
  #lastId = 0;

  constructor(contents: WebContents) {
    this.#contents = contents;
    contents.ipc.on('meander:done' satisfies DoneChannel, ({ senderFrame }, id: unknown) => {
      if (senderFrame?.parent === null && isAppUrl(senderFrame.url)) this.#waiting.get(id)?.();
    });
  }

  /** Resolves when the page has handled the command, or on a timeout. */
  async send(type: MenuCommand['type']): Promise<void> {
    const contents = this.#contents;
    if (contents.isCrashed() || !isAppUrl(contents.getURL())) return;
    // A guest's frame has no preload script, so undo and redo in its text fields are done here.
    if ((type === 'undo' || type === 'redo') && contents.focusedFrame?.parent) return contents[type]();

    const id = ++this.#lastId;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.#waiting.set(id, resolve);
      timer = setTimeout(resolve, maxWaitMilliseconds);
      contents.send('meander:command' satisfies CommandChannel, { type } satisfies MenuCommand, id);
    });
    clearTimeout(timer);
    this.#waiting.delete(id);
  }
}

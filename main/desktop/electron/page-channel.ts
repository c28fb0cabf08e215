import type { WebContents } from 'electron';
import type { CommandChannel, DoneChannel, MenuCommand } from '../../../service/bridge.ts';
import { isAppUrl } from '../web-rules.ts';

const maxWaitMilliseconds = 3000;

/** The one IPC gateway: commands go to the page, and all that comes back is "done". */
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

  /** Settles when the page has dealt with the command, or seems unable to. */
  async send(type: MenuCommand['type']): Promise<void> {
    const contents = this.#contents;
    if (contents.isCrashed() || !isAppUrl(contents.getURL())) return;
    // A guest's frame has no preload, so its text fields are served from here.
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

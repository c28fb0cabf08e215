// These functions are sent to R's worker as text, so each may use only its parameters and the worker's globals.

/**
 * What is used of Emscripten's `Module`.
 * @typedef {object} Runtime
 * @property {{ mkdirTree(folder: string): void, createLazyFile(...args: unknown[]): void }} FS
 * @property {{ handleEvents(): void, channel: { write(message: Message, transfer?: unknown): void } }} webr
 */
/** @typedef {{ type: string, data?: unknown }} Message */

/**
 * Makes files that are fetched when R first reads them.
 * @param {Runtime} runtime
 * @param {string[][]} files Each is a path and its URL.
 * @returns {void}
 */
export function addLazyFiles({ FS }, files) {
  for (const [file, url] of files) {
    const cut = file.lastIndexOf('/');
    FS.mkdirTree(file.slice(0, cut));
    FS.createLazyFile(file.slice(0, cut), file.slice(cut + 1), url, true, false);
  }
}

/**
 * webR posts a message for each line. A printing loop then outruns the page, and an interrupt has to wait
 * behind the backlog. This sends the newest lines as one `lines` message, a few times a second.
 * @param {Runtime} runtime
 * @returns {void}
 */
export function batchOutput({ webr }) {
  const [maxLines, maxLineLength, everyMs] = [2001, 10_000, 100];
  const { channel, handleEvents } = webr;
  const write = channel.write.bind(channel);
  /** @type {{ kind: string, text: string }[]} */
  let lines = [];
  let sentAt = 0;

  const flush = () => {
    if (lines.length === 0) return;
    write({ type: 'lines', data: lines.slice(-maxLines) });
    [lines, sentAt] = [[], Date.now()];
  };
  const flushIfDue = () => lines.length > 0 && Date.now() - sentAt >= everyMs && flush();

  channel.write = (message, transfer) => {
    if (message.type !== 'stdout' && message.type !== 'stderr') {
      flush();
      return write(message, transfer);
    }
    const text = String(message.data);
    lines.push({
      kind: message.type,
      text: text.length > maxLineLength ? `${text.slice(0, maxLineLength)}…` : text,
    });
    flushIfDue();
  };
  // R calls this while it computes or sleeps.
  webr.handleEvents = () => {
    flushIfDue();
    handleEvents();
  };
}

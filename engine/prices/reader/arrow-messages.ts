/** The lists and tables inside a FlatBuffers table, by slot. `[]` is a list of plain values. */
interface Shape {
  [slot: number]: Shape | [Shape?];
}

const field: Shape = { 6: [] };
field[5] = [field];
const schema: Shape = { 1: [field], 2: [] };
const recordBatch: Shape = { 1: [], 2: [], 4: [] };
const footer: Shape = { 1: schema, 2: [], 3: [], 4: [] };
/** By Arrow's `MessageHeader`. */
const headers: readonly (Shape | undefined)[] = [undefined, schema, { 1: recordBatch }, recordBatch];
const blockBytes = 24;

function check(isRight: boolean): asserts isRight {
  if (!isRight) throw new Error('its description of the columns cannot be right');
}

const viewOf = (bytes: Uint8Array, start: number, length: number): DataView => {
  check(start >= 0 && length > 0 && start + length <= bytes.length);
  return new DataView(bytes.buffer, bytes.byteOffset + start, length);
};

const follow = (view: DataView, at: number): number => at + view.getInt32(at, true);

/** Where a table keeps the value of a slot, or 0 if it has none. */
function slotOf(view: DataView, table: number, slot: number): number {
  const slots = table - view.getInt32(table, true);
  const offset = 4 + 2 * slot < view.getInt16(slots, true) ? view.getInt16(slots + 4 + 2 * slot, true) : 0;
  return offset && table + offset;
}

function checkLists(view: DataView, rootShape: Shape): void {
  let spare = view.byteLength;
  function visit(table: number, shape: Shape): void {
    for (const [slot, inner] of Object.entries(shape) as [string, Shape[number]][]) {
      const at = slotOf(view, table, Number(slot));
      if (at === 0) continue;
      const start = follow(view, at);
      if (!Array.isArray(inner)) visit(start, inner);
      else {
        const length = view.getUint32(start, true);
        check((spare -= length) >= 0);
        for (let item = 1; inner[0] && item <= length; item++)
          visit(follow(view, start + 4 * item), inner[0]);
      }
    }
  }
  visit(follow(view, 0), rootShape);
}

/** A batch has as many rows as its first column. The library would make up the rest. */
function checkLength(view: DataView, batch: number): void {
  const [lengthAt, nodesAt] = [0, 1].map((slot) => slotOf(view, batch, slot));
  if (lengthAt === 0 || nodesAt === 0 || view.getUint32(follow(view, nodesAt), true) === 0) return;
  check(view.getBigInt64(lengthAt, true) === view.getBigInt64(follow(view, nodesAt) + 4, true));
}

/** The kind of the message at `start`, and where it ends. Undefined at the end of a stream. */
function checkMessage(bytes: Uint8Array, start: number): { kind: number; end: number } | undefined {
  const wordAt = (at: number): number => (at + 4 > bytes.length ? 0 : viewOf(bytes, at, 4).getInt32(0, true));
  const first = start + (wordAt(start) === -1 ? 8 : 4);
  const length = wordAt(first - 4);
  if (length === 0) return undefined;
  const view = viewOf(bytes, first, length);
  const [kindAt, bodyAt] = [1, 3].map((slot) => slotOf(view, follow(view, 0), slot));
  const kind = kindAt && view.getUint8(kindAt);
  const body = bodyAt && Number(view.getBigInt64(bodyAt, true));
  const header = headers[kind];
  check(header !== undefined && body >= 0);
  checkLists(view, { 2: header, 4: [] });
  if (header === recordBatch) checkLength(view, follow(view, slotOf(view, follow(view, 0), 2)));
  return { kind, end: first + length + body };
}

/**
 * Throws unless each message of an Arrow file or stream is of the kind expected, with lists that fit in it. The
 * library trusts both, so that one damaged byte could make it loop for ever, or fill the memory.
 */
export function checkMessages(bytes: Uint8Array): void {
  if (String.fromCharCode(...bytes.subarray(0, 6)) !== 'ARROW1') {
    let message = checkMessage(bytes, 0);
    while (message) message = checkMessage(bytes, message.end);
    return;
  }
  const end = bytes.length - 10;
  const length = viewOf(bytes, end, 4).getInt32(0, true);
  const view = viewOf(bytes, end - length, length);
  checkLists(view, footer);
  // The footer lists dictionaries and record batches in the slots that have the numbers of their kinds.
  for (const kind of [2, 3]) {
    const at = slotOf(view, follow(view, 0), kind);
    const list = at && follow(view, at);
    for (let block = 0; list && block < view.getUint32(list, true); block++) {
      const start = Number(view.getBigInt64(list + 4 + blockBytes * block, true));
      check(checkMessage(bytes, start)?.kind === kind);
    }
  }
}

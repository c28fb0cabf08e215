import {
  AsyncByteQueue,
  Field,
  Float64,
  Int32,
  makeData,
  RecordBatch,
  RecordBatchFileWriter,
  Schema,
  Struct,
  TimestampMillisecond,
  Utf8,
  vectorFromArray,
  type Data,
} from 'apache-arrow';
import type { Column, ColumnHeading, Page } from '../../engine/job/table.ts';
import { concatBytes } from '../../engine/numbers/concat.ts';

const arrowTypes = {
  number: new Float64(),
  integer: new Int32(),
  time: new TimestampMillisecond('UTC'),
  text: new Utf8(),
};

function arrowData({ type }: ColumnHeading, column: Column): Data {
  if (type === 'text') return vectorFromArray([...column], arrowTypes.text).data[0];
  const numbers = column as Float64Array;
  if (type === 'integer')
    return makeData({
      type: arrowTypes.integer,
      data: column instanceof Int32Array ? column : new Int32Array(numbers),
    });
  if (type === 'number')
    return makeData({
      type: arrowTypes.number,
      data: column instanceof Float64Array ? column : new Float64Array(numbers),
    });
  return makeData({
    type: arrowTypes.time,
    data: BigInt64Array.from(numbers, (time) => BigInt(Math.round(time))),
  });
}

/** The library's own queue has no back-pressure; this one is emptied after each batch. */
class ChunkList extends AsyncByteQueue {
  readonly chunks: Uint8Array[] = [];

  override write(chunk: Uint8Array): void {
    this.chunks.push(chunk);
  }
}

/** The Arrow IPC file format, also known as Feather 2, with a record batch for each page. */
export async function* arrowChunks(
  headings: readonly ColumnHeading[],
  pages: AsyncIterable<Page>,
): AsyncGenerator<Uint8Array> {
  const schema = new Schema(headings.map(({ name, type }) => new Field(name, arrowTypes[type], true)));
  const sink = new ChunkList();
  const writer = new RecordBatchFileWriter().reset(sink, schema);
  for await (const page of pages) {
    const children = headings.map((heading, index) => arrowData(heading, page[index]));
    writer.write(
      new RecordBatch(
        schema,
        makeData({ type: new Struct(schema.fields), length: page[0].length, children }),
      ),
    );
    yield concatBytes(sink.chunks.splice(0));
  }
  writer.finish();
  yield concatBytes(sink.chunks);
}

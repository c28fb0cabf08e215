import type { ColumnMetaData, Compressors, FileMetaData } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { decompressPage } from 'hyparquet/src/datapage.js';
import { readVarInt } from 'hyparquet/src/thrift.js';
import { maxWorksheetBytes } from './limits.ts';

type Reader = Parameters<typeof readVarInt>[0];
type PageHeader = ReturnType<typeof parquetHeader>;

/** Writers pad their last run of values, DuckDB to a multiple of 256. */
const maxPadding = 1024;

const readerOf = (bytes: Uint8Array): Reader => ({
  view: new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength),
  offset: 0,
});

function count(value: number | undefined, max: number): number {
  if (value === undefined || !Number.isInteger(value) || value < 0 || value > max)
    throw new Error('a page has a count that cannot be right');
  return value;
}

/** Steps over the runs of Parquet's run-length and bit-packed encoding. */
function checkRuns(reader: Reader, bitWidth: number, values: number): void {
  for (let seen = 0; seen < values && reader.offset < reader.view.byteLength;) {
    const header = readVarInt(reader) >>> 0;
    const [isPacked, length] = [header % 2 === 1, header >>> 1];
    seen += count(isPacked ? 8 * length : length, values + maxPadding);
    reader.offset += isPacked ? length * bitWidth : Math.ceil(bitWidth / 8);
  }
}

function checkValues(reader: Reader, encoding: string, isBoolean: boolean, values: number): void {
  if (reader.offset >= reader.view.byteLength) return;
  if (encoding.startsWith('DELTA')) {
    const blockSize = count(readVarInt(reader), 2 ** 30);
    count(readVarInt(reader), blockSize);
  } else if (/RLE|DICTIONARY/.test(encoding)) {
    const bitWidth = isBoolean ? 1 : count(reader.view.getUint8(reader.offset++), 32);
    if (isBoolean) reader.offset += 4;
    checkRuns(reader, bitWidth, values);
  }
}

interface Column {
  readonly chunk: ColumnMetaData;
  readonly isOptional: boolean;
  readonly compressors: Compressors;
}

/** Returns the number of rows in the page. */
function checkPage(bytes: Uint8Array, header: PageHeader, rows: number, column: Column): number {
  const { chunk, isOptional, compressors } = column;
  const size = count(header.uncompressed_page_size, maxWorksheetBytes);
  const isBoolean = chunk.type === 'BOOLEAN';
  const { data_page_header: first, data_page_header_v2: second } = header;
  if (header.type === 'DICTIONARY_PAGE') {
    count(header.dictionary_page_header?.num_values, 8 * size);
    return 0;
  }
  if (header.type === 'DATA_PAGE' && first) {
    const values = count(first.num_values, rows);
    if (!isOptional && first.encoding === 'PLAIN') return values;
    const reader = readerOf(decompressPage(bytes, size, chunk.codec, compressors));
    if (isOptional) {
      checkRuns({ ...reader, offset: 4 }, 1, values);
      reader.offset = 4 + count(reader.view.getUint32(0, true), size);
    }
    checkValues(reader, first.encoding, isBoolean, values);
    return values;
  }
  if (header.type !== 'DATA_PAGE_V2' || !second) throw new Error('a page is of no known kind');
  const values = count(second.num_values, rows);
  count(second.num_nulls, values);
  const offset = count(second.repetition_levels_byte_length, size);
  const levels = count(second.definition_levels_byte_length, size - offset);
  if (isOptional) checkRuns({ ...readerOf(bytes), offset }, 1, values);
  if (second.encoding === 'PLAIN') return values;
  const [rest, unpacked] = [bytes.subarray(offset + (isOptional ? levels : 0)), size - offset - levels];
  const codec = second.is_compressed === false || unpacked === 0 ? undefined : chunk.codec;
  const page = codec ? decompressPage(rest, unpacked, codec, compressors) : rest;
  checkValues(readerOf(page), second.encoding, isBoolean, values);
  return values;
}

function checkColumn(file: ArrayBuffer, rows: number, column: Column): void {
  const { dictionary_page_offset, data_page_offset, total_compressed_size } = column.chunk;
  const start = Number(dictionary_page_offset || data_page_offset);
  const bytes = new Uint8Array(file).subarray(start, start + Number(total_compressed_size));
  const reader = readerOf(bytes);
  for (let left = rows; left > 0;) {
    const header = parquetHeader(reader);
    const end = reader.offset + count(header.compressed_page_size, bytes.length - reader.offset);
    left -= checkPage(bytes.subarray(reader.offset, end), header, left, column);
    reader.offset = end;
  }
}

/**
 * Throws unless the counts in the pages of the named flat columns agree with the file's own. The library trusts
 * them, so that one damaged byte could make it loop for ever, or fill the memory.
 */
export function checkPages(
  file: ArrayBuffer,
  { row_groups: groups, num_rows: total }: FileMetaData,
  isOptionalByName: ReadonlyMap<string, boolean>,
  compressors: Compressors,
): void {
  let left = Number(total);
  for (const { columns, num_rows } of groups) {
    const rows = count(Number(num_rows), left);
    left -= rows;
    for (const { meta_data: chunk } of columns) {
      const isOptional = isOptionalByName.get(chunk?.path_in_schema[0] ?? '');
      if (chunk && isOptional !== undefined) checkColumn(file, rows, { chunk, isOptional, compressors });
    }
  }
  if (left !== 0) throw new Error('some rows are missing');
}

import {
  compressionRegistry,
  CompressionType,
  DataType,
  tableFromIPC,
  util,
  type Table,
  type Vector,
} from 'apache-arrow';
import { decompress as unzstd } from 'fzstd';
import { decompress as unlz4 } from 'lz4js';
import { checkMessages } from './arrow-messages.ts';
import { checkCells, checkSize, maxWorksheetBytes } from './limits.ts';
import type { Cell, Sheet } from './sheet.ts';
import { clockCell, momentCells, plainCell, typedSheet } from './typed-columns.ts';

/** By Arrow's `TimeUnit`. */
const ticksPerSecond = [1, 1e3, 1e6, 1e9];

function cellsOf(type: DataType): (value: unknown) => Cell {
  if (DataType.isDictionary(type)) return cellsOf(type.dictionary);
  if (DataType.isTimestamp(type)) return momentCells(type.timezone);
  if (DataType.isDate(type)) return momentCells();
  if (DataType.isTime(type)) return (ticks) => clockCell((Number(ticks) * 1000) / ticksPerSecond[type.unit]);
  if (DataType.isDecimal(type))
    return (words) => Number(`${util.bigNumToString(util.BN.decimal(words as Uint32Array))}e${-type.scale}`);
  return plainCell;
}

function checkedTable(bytes: Uint8Array): Table {
  checkMessages(bytes);
  return tableFromIPC(bytes);
}

/** Arrow's file format (Feather 2) or its stream format. */
export function arrowSheet(bytes: Uint8Array): Sheet {
  let unpacked = 0;
  const counted = (decode: (packed: Uint8Array) => Uint8Array) => ({
    decode(packed: Uint8Array): Uint8Array {
      const buffer = decode(packed);
      checkSize((unpacked += buffer.length), maxWorksheetBytes, 'Unpacked, the file');
      // Typed views need an aligned start, which a decoder's output may lack.
      return buffer.byteOffset % 8 === 0 ? buffer : buffer.slice();
    },
  });
  compressionRegistry.set(CompressionType.LZ4_FRAME, counted(unlz4));
  compressionRegistry.set(CompressionType.ZSTD, counted(unzstd));

  const table = checkedTable(bytes);
  if (table.numCols === 0) throw new Error('it has no columns');
  checkCells(table.numRows, table.numCols);
  const columns = table.schema.fields.map(({ name, type }, at) => {
    const vector = table.getChildAt(at) as Vector;
    const toCell = cellsOf(type as DataType);
    const cell = (row: number): Cell => {
      const value: unknown = vector.get(row);
      return value === null ? '' : toCell(value);
    };
    return { name, cell };
  });
  return typedSheet(columns, table.numRows);
}

/** The time zone of each column of a schema that is stored alone, as in a Parquet file. */
export const zonesInSchema = (bytes: Uint8Array): [name: string, zone: string][] =>
  checkedTable(bytes).schema.fields.flatMap(({ name, type }) =>
    DataType.isTimestamp(type) && type.timezone ? [[name, type.timezone]] : [],
  );

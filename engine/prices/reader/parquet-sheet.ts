import { gunzipSync } from 'fflate';
import { decompress as unzstd } from 'fzstd';
import {
  parquetMetadata,
  parquetRead,
  parquetSchema,
  type ColumnData,
  type Compressors,
  type FileMetaData,
  type SchemaElement,
} from 'hyparquet';
import { decompressBlock } from 'lz4js';
import { InputError } from '../../spec/input-error.ts';
import { checkCells, checkSize, maxWorksheetBytes } from './limits.ts';
import type { Cell, Sheet } from './sheet.ts';
import { clockCell, momentCells, plainCell, typedSheet } from './typed-columns.ts';

const compressors: Compressors = {
  GZIP: (packed, size) => gunzipSync(packed, { out: new Uint8Array(size) }),
  ZSTD: (packed, size) => unzstd(packed, new Uint8Array(size)),
  LZ4_RAW(packed, size) {
    const page = new Uint8Array(size);
    decompressBlock(packed, page, 0, packed.length, 0);
    return page;
  },
};
const builtInCodecs = ['UNCOMPRESSED', 'SNAPPY'];

/** Milliseconds, since a `Date` for each row would take many times the memory. */
const parsers = {
  timestampFromMilliseconds: (time: bigint) => Number(time),
  timestampFromMicroseconds: (time: bigint) => Number(time / 1000n),
  timestampFromNanoseconds: (time: bigint) => Number(time / 1_000_000n),
  dateFromDays: (days: number) => days * 86_400_000,
};
const ticksPerMillisecond = { MILLIS: 1, MICROS: 1e3, NANOS: 1e6 };

/** Parquet itself has no time zones. Arrow's writers and pandas note them beside the table. */
async function zonesOf({ key_value_metadata: notes = [] }: FileMetaData): Promise<Map<string, string>> {
  const note = (wanted: string): string | undefined => notes.find(({ key }) => key === wanted)?.value;
  const [pandas, schema] = [note('pandas'), note('ARROW:schema')];
  if (pandas) {
    const { columns } = JSON.parse(pandas) as {
      columns: { name: string; field_name?: string; metadata?: { timezone?: string } | null }[];
    };
    return new Map(
      columns.map(({ name, field_name = name, metadata }) => [field_name, metadata?.timezone ?? '']),
    );
  }
  if (!schema) return new Map();
  const { zonesInSchema } = await import('./arrow-sheet.ts');
  return new Map(zonesInSchema(Uint8Array.from(atob(schema), (character) => character.charCodeAt(0))));
}

function cellsOf(element: SchemaElement, zone: string | undefined): (value: unknown) => Cell {
  const { type, logical_type: logical, converted_type: converted } = element;
  if (logical?.type === 'TIME')
    return (ticks) => (ticks === null ? '' : clockCell(Number(ticks) / ticksPerMillisecond[logical.unit]));
  const isMoment = type === 'INT96' || /^(?:TIMESTAMP|DATE)/.test(logical?.type ?? converted ?? '');
  return isMoment ? momentCells(zone) : plainCell;
}

function checkMetadata({ num_rows: rows, row_groups: groups }: FileMetaData, columns: number): void {
  checkCells(Number(rows), columns);
  const chunks = groups.flatMap((group) => group.columns.flatMap(({ meta_data: chunk }) => chunk ?? []));
  const size = chunks.reduce((sum, chunk) => sum + Number(chunk.total_uncompressed_size), 0);
  checkSize(size, maxWorksheetBytes, 'Unpacked, the file');
  const unknown = chunks.find(({ codec }) => !(codec in compressors || builtInCodecs.includes(codec)));
  if (unknown) {
    throw new InputError(
      `The file is Parquet compressed with ${unknown.codec}, which is not read. Save it with Snappy, gzip or Zstandard.`,
    );
  }
}

export async function parquetSheet(bytes: Uint8Array): Promise<Sheet> {
  const file = new Uint8Array(bytes).buffer;
  const metadata = parquetMetadata(file);
  // Lists and structures hold no prices.
  const elements = parquetSchema(metadata).children.flatMap(({ element, children }) =>
    children.length === 0 ? [element] : [],
  );
  checkMetadata(metadata, elements.length);
  const chunks = new Map(elements.map(({ name }) => [name, [] as ColumnData[]]));
  const onChunk = (chunk: ColumnData): void => void chunks.get(chunk.columnName)?.push(chunk);
  await parquetRead({ file, metadata, columns: [...chunks.keys()], compressors, parsers, onChunk });

  const zones = await zonesOf(metadata);
  const columns = elements.map((element) => {
    const own = chunks.get(element.name) ?? [];
    const toCell = cellsOf(element, zones.get(element.name));
    const holds = (row: number, chunk?: ColumnData): boolean =>
      chunk !== undefined && row >= chunk.rowStart && row < chunk.rowEnd;
    let current: ColumnData | undefined;
    const cell = (row: number): Cell => {
      if (!holds(row, current)) current = own.find((chunk) => holds(row, chunk));
      return toCell(current?.columnData[row - current.rowStart] ?? null);
    };
    return { name: element.name, cell };
  });
  return typedSheet(columns, Number(metadata.num_rows));
}

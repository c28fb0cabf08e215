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
import { checkCells, checkSize, maxWorksheetBytes } from './limits.ts';
import { checkPages } from './parquet-pages.ts';
import type { Cell, Sheet } from './sheet.ts';
import { clockCell, momentCells, plainCell, typedSheet } from './typed-columns.ts';

async function compressorsFor(codecs: readonly string[]): Promise<Compressors> {
  // That package compiles WebAssembly as it loads, which a page may forbid, so the common codecs do without it.
  const rare = codecs.some((codec) => /^(?:BROTLI|LZ4)/.test(codec))
    ? await import('hyparquet-compressors')
    : undefined;
  return {
    ...rare?.compressors,
    GZIP: (packed, size) => gunzipSync(packed, { out: new Uint8Array(size) }),
    ZSTD: (packed, size) => unzstd(packed, new Uint8Array(size)),
  };
}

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

export async function parquetSheet(bytes: Uint8Array): Promise<Sheet> {
  const file = new Uint8Array(bytes).buffer;
  const metadata = parquetMetadata(file);
  // Lists and structures hold no prices.
  const elements = parquetSchema(metadata).children.flatMap(({ element, children }) =>
    children.length === 0 && element.repetition_type !== 'REPEATED' ? [element] : [],
  );
  checkCells(Number(metadata.num_rows), elements.length);
  const stored = metadata.row_groups.flatMap(({ columns }) =>
    columns.flatMap(({ meta_data: chunk }) => chunk ?? []),
  );
  const size = stored.reduce((sum, chunk) => sum + Number(chunk.total_uncompressed_size), 0);
  checkSize(size, maxWorksheetBytes, 'Unpacked, the file');

  const compressors = await compressorsFor(stored.map(({ codec }) => codec));
  const optional = new Map(
    elements.map(({ name, repetition_type }) => [name, repetition_type !== 'REQUIRED']),
  );
  checkPages(file, metadata, optional, compressors);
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

import { useRef, useState } from 'react';
import { checkSize } from '../../../engine/prices/reader/limits.ts';
import { maxFiles, type SetOptions } from '../../../engine/prices/spec.ts';
import { InputError, messageOf } from '../../../engine/spec/input-error.ts';
import type { CallOutput } from '../../../main/host/calls.ts';
import { api, type CallOptions } from '../../../renderer/api/client.ts';
import { useLatestAnswer, type Answer } from '../../../renderer/api/use-latest-answer.ts';

export type Previewed = CallOutput<'prices.preview'>;

/** One of the offered files, by its index, and how the user wants it read. */
export interface FileChoice {
  readonly index: number;
  readonly options: SetOptions;
}

/** `options` are those that it was read with. */
export interface FilePreview extends FileChoice {
  readonly preview: Previewed;
}

export interface Previews {
  readonly files: readonly FilePreview[];
  /** Their uncleaned prices and the spec that names them, once every file can be read. */
  readonly whole?: { readonly spec: object; readonly dataId: string };
}

const holdsSeveral = ({ question, symbols }: Previewed): boolean =>
  question?.option === 'columns.close'
    ? symbols.length > 1
    : ['symbol', 'sheet'].includes(question?.option ?? '');

/** A file of several series is read whole until the user chooses among them. */
async function previewFile(fileId: string, choice: FileChoice, call: CallOptions): Promise<FilePreview> {
  const { options } = choice;
  const preview = await api('prices.preview', { fileId, options }, call);
  return options.symbol === undefined && holdsSeveral(preview)
    ? previewFile(fileId, { ...choice, options: { ...options, symbol: 'all' } }, call)
    : { ...choice, preview };
}

/** Sends each file once, and has it read again whenever its options change. */
export function usePreviews(
  files: readonly File[],
  choices: readonly FileChoice[] | undefined,
): Answer<readonly FileChoice[], Previews> & { progress?: number } {
  const [progress, setProgress] = useState<number>();
  const fileIds = useRef<string[]>([]);
  const known = useRef(new Map<string, FilePreview>());

  const read = async (choice: FileChoice, call: CallOptions): Promise<FilePreview> => {
    const file = files[choice.index];
    try {
      checkSize(file.size);
    } catch (error) {
      const nothing = { headings: [], rows: [], columns: {}, sheets: [], symbols: [], dataId: undefined };
      return { ...choice, preview: { ...nothing, problem: messageOf(error) } };
    }
    fileIds.current[choice.index] ??= (
      await api(
        'prices.upload',
        { content: new Uint8Array(await file.arrayBuffer()) },
        { signal: call.signal },
      )
    ).fileId;
    return previewFile(fileIds.current[choice.index], choice, call);
  };

  const answer = useLatestAnswer(choices, async (asked, signal): Promise<Previews> => {
    setProgress(undefined);
    if (asked.length > maxFiles) throw new InputError(`At most ${maxFiles} files can be imported together.`);
    const previews: FilePreview[] = [];
    for (const choice of asked) {
      const key = JSON.stringify(choice);
      const onProgress = (share: number): void => setProgress((previews.length + share) / asked.length);
      previews.push(known.current.get(key) ?? (await read(choice, { signal, onProgress })));
    }
    known.current = new Map(asked.map((choice, at) => [JSON.stringify(choice), previews[at]]));

    const parts = previews.flatMap(({ index, options, preview: { dataId } }) =>
      dataId ? [{ source: { file: files[index].name, ...options }, dataId }] : [],
    );
    if (parts.length < asked.length) return { files: previews };
    const [first, ...others] = parts.map(({ source }) => source);
    const { dataId } = others.length > 0 ? await api('prices.join', { files: parts }, { signal }) : parts[0];
    const spec = { type: 'prices', ...first, ...(others.length > 0 && { otherFiles: others }) };
    return { files: previews, whole: { spec, dataId } };
  });
  return { ...answer, progress };
}

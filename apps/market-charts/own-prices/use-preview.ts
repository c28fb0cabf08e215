import { useRef, useState } from 'react';
import { checkSize } from '../../../engine/prices/reader/limits.ts';
import type { ReadOptions } from '../../../engine/prices/reader/options.ts';
import type { CallOutput } from '../../../main/host/calls.ts';
import { api } from '../../../renderer/api/client.ts';
import { useLatestAnswer, type Answer } from '../../../renderer/api/use-latest-answer.ts';

export type Previewed = CallOutput<'prices.preview'>;

/** Sends the file once, and has it read again whenever the options change. */
export function usePreview(
  file: File,
  options: ReadOptions,
): Answer<ReadOptions, Previewed> & { progress?: number } {
  const [progress, setProgress] = useState<number>();
  const fileId = useRef<string>(undefined);
  const answer = useLatestAnswer(options, async (asked, signal) => {
    setProgress(undefined);
    checkSize(file.size);
    fileId.current ??= (
      await api('prices.upload', { content: new Uint8Array(await file.arrayBuffer()) }, { signal })
    ).fileId;
    return api(
      'prices.preview',
      { fileId: fileId.current, options: asked },
      { signal, onProgress: setProgress },
    );
  });
  return { ...answer, progress };
}

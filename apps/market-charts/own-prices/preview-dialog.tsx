import { useMemo, useState, type ReactElement } from 'react';
import { Button } from '../../../renderer/kit/button.tsx';
import { Labelled, Select } from '../../../renderer/kit/controls.tsx';
import { Dialog } from '../../../renderer/kit/dialog.tsx';
import { Notice } from '../../../renderer/kit/notice.tsx';
import type { EditedSpec } from '../../../renderer/studio/studio.ts';
import { openWithinMs, useRun } from '../../../renderer/studio/use-run.ts';
import { FileSettings } from './file-settings.tsx';
import { PreviewOutcome } from './preview-outcome.tsx';
import { usePreviews, type FileChoice } from './use-preview.ts';

interface PreviewDialogProps {
  readonly files: readonly File[];
  onImport(spec: EditedSpec, dataId: string): void;
  onClose(): void;
}

const choosesNone = ({ options: { symbol } }: FileChoice): boolean =>
  Array.isArray(symbol) && symbol.length === 0;

/** Shows how the files were understood, and lets the user put that right before they are charted. */
export function PreviewDialog({ files, onImport, onClose }: PreviewDialogProps): ReactElement {
  const [choices, setChoices] = useState<readonly FileChoice[]>(
    files.map((_, index) => ({ index, options: {} })),
  );
  const [cleaning, setCleaning] = useState<EditedSpec>({});
  const [picked, setPicked] = useState<number>();
  const isEmpty = choices.some(choosesNone);
  const { data, error, isPending, progress } = usePreviews(files, isEmpty ? undefined : choices);

  const whole = isEmpty || error ? undefined : data?.whole;
  const spec = useMemo(() => whole && { ...whole.spec, ...cleaning }, [whole, cleaning]);
  const run = useRun(whole && spec && { spec, dataId: whole.dataId, withinMs: openWithinMs });
  const isReady = !isPending && run.state === 'finished';

  const previews = data?.files ?? [];
  const shown =
    previews.find(({ index }) => index === picked) ??
    previews.find(({ preview }) => preview.problem) ??
    previews.at(0);
  // While an answer is on its way, the controls show what was asked.
  const options = { ...shown?.options, ...choices.find(({ index }) => index === shown?.index)?.options };
  /** Entries may name a series that is no longer among those chosen. */
  const forgetEntries = (): void => setCleaning(({ from, to, interval }) => ({ from, to, interval }));

  const onChange = (change: object): void => {
    const isOtherSeries = 'sheet' in change || 'symbol' in change;
    if (isOtherSeries) forgetEntries();
    // Columns are positions in one table, and mean nothing in another.
    const reset = {
      ...(isOtherSeries && { columns: undefined }),
      ...('sheet' in change && { symbol: undefined }),
    };
    const next = JSON.parse(JSON.stringify({ ...options, ...reset, ...change })) as FileChoice['options'];
    setChoices(
      choices.map((choice) => (choice.index === shown?.index ? { ...choice, options: next } : choice)),
    );
    setPicked(shown?.index);
  };
  const leaveOut = (): void => {
    forgetEntries();
    setChoices(choices.filter(({ index }) => index !== shown?.index));
  };

  const unread = previews.filter(({ preview, index }) => preview.problem && index !== shown?.index);
  const actions = (
    <>
      {isPending && (
        <span className="activity after-a-moment spacer">
          Reading <progress aria-label="Reading the file" value={progress} />
        </span>
      )}
      <Button onClick={onClose}>Cancel</Button>
      <Button
        tone="primary"
        disabled={!isReady}
        onClick={() => whole && spec && onImport(spec, whole.dataId)}
      >
        Import
      </Button>
    </>
  );
  const title = `Import ${choices.length > 1 ? `${choices.length} files` : files[choices[0].index].name}`;
  return (
    <Dialog title={title} wide actions={actions} onClose={onClose}>
      {error && <Notice tone="error">{error.message}</Notice>}
      {!shown && !error && <div className="preview-waiting" />}
      {shown && choices.length > 1 && (
        <div className="preview-settings">
          <Labelled label="File">
            <Select
              options={previews.map(({ index }) => ({ value: index, label: files[index].name }))}
              value={shown.index}
              onChange={(index) => setPicked(index)}
            />
          </Labelled>
          <Button tone="quiet" disabled={isPending} onClick={leaveOut}>
            Leave it out
          </Button>
        </div>
      )}
      {unread.length > 0 && (
        <Notice tone="warning" action={<Button onClick={() => setPicked(unread[0].index)}>Show</Button>}>
          {files[unread[0].index].name} cannot be read yet.
        </Notice>
      )}
      {shown && <FileSettings preview={shown.preview} options={options} onChange={onChange} />}
      {isEmpty && <Notice>Choose at least one series.</Notice>}
      {whole && <PreviewOutcome run={run} cleaning={cleaning} onEdit={setCleaning} />}
    </Dialog>
  );
}

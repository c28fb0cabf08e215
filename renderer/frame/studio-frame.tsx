import { useState, type ReactElement, type ReactNode } from 'react';
import { Form } from '../form/form.tsx';
import { Button } from '../kit/button.tsx';
import { Notice } from '../kit/notice.tsx';
import type { Studio } from '../studio/studio.ts';
import type { RunState } from '../studio/use-run.ts';
import { CopyMenu, type CopyChoice } from './copy-menu.tsx';
import { PresetMenu, type Preset } from './preset-menu.tsx';
import { StatusLine } from './status-line.tsx';
import { StudioBar } from './studio-bar.tsx';
import { useExport, type ExportChoice } from './use-export.ts';

interface StudioFrameProps<Spec, View> {
  readonly studio: Studio<Spec, View>;
  /** The parameters: `Section`s of `SpecField`s. */
  readonly panel: ReactNode;
  /** The stage: usually `ViewTabs`. */
  readonly children: ReactNode;
  readonly presets?: readonly Preset<View>[];
  readonly exports?: readonly ExportChoice[];
  /** Extra entries for the Copy as menu. `false` hides the menu. */
  readonly copyAs?: readonly CopyChoice<Spec>[] | false;
  /** A second run that is on screen: the status line, Export and Copy as then follow it. */
  readonly shownRun?: RunState<object>;
  /** The app's own part of the status line. */
  readonly status?: ReactNode;
  /** Set where the app puts the run's notes on its chart. */
  readonly drawsNotes?: boolean;
  /** Replaces the Run button's plain start. */
  onRun?(): void;
}

const formatNames = {
  csv: 'CSV',
  json: 'JSON',
  arrow: 'Arrow',
  svg: 'SVG',
  png: 'PNG',
  html: 'HTML',
  gif: 'GIF',
};

/** The frame of every app: top bar, parameters on the left, the picture, and the status line. */
export function StudioFrame<Spec extends object, View>(props: StudioFrameProps<Spec, View>): ReactElement {
  const { studio, panel, children, presets, exports = [], copyAs = [], status, drawsNotes } = props;
  const run = props.shownRun ?? studio.run;
  const error = studio.run.state === 'failed' ? studio.run.error : undefined;
  const [isErrorByItsField, setIsErrorByItsField] = useState(false);
  const [exporting, startExport] = useExport(studio.name);

  const exportEntries = exports.map((choice) => {
    const runId = choice.runId ?? run.finished?.id;
    return {
      label: choice.label ?? formatNames[choice.format],
      description: choice.description,
      disabled: exporting !== undefined || (runId === undefined && !choice.content),
      onSelect: () => void startExport({ ...choice, runId: runId ?? '' }),
    };
  });
  const copyMenu = copyAs && <CopyMenu spec={run.finished?.spec as Spec | undefined} choices={copyAs} />;
  const notes = drawsNotes ? [] : (run.finished?.notes ?? []);

  return (
    <Form spec={studio.spec} error={error} onChange={studio.set} onErrorShown={setIsErrorByItsField}>
      <div className="page">
        <StudioBar studio={studio} exportEntries={exportEntries} copyMenu={copyMenu} />
        <div className="workspace">
          <aside className="panel" aria-label="Parameters">
            {presets && <PresetMenu studio={studio} presets={presets} />}
            {panel}
          </aside>
          <main className="stage">
            {children}
            <div className="stage-notices">
              {notes.map((note) => (
                <Notice key={note} tone="warning">
                  {note}
                </Notice>
              ))}
              {error && !isErrorByItsField && <Notice tone="error">{error.message}</Notice>}
            </div>
          </main>
        </div>
        <StatusLine run={run} onRun={props.onRun ?? (() => run.start())}>
          {status}
          {exporting && (
            <span className="activity after-a-moment">
              Exporting <progress aria-label="Export progress" value={exporting.progress} />
              <Button onClick={exporting.cancel}>Cancel export</Button>
            </span>
          )}
        </StatusLine>
      </div>
    </Form>
  );
}

import type { ReactElement } from 'react';
import { formatFixed, formatPrice } from '../../../engine/numbers/format.ts';
import { timeText } from '../../../engine/prices/time-text.ts';
import { Form, Section } from '../../../renderer/form/form.tsx';
import { withValueAt } from '../../../renderer/form/spec-path.ts';
import { Notice } from '../../../renderer/kit/notice.tsx';
import { Stats } from '../../../renderer/kit/stats.tsx';
import type { EditedSpec } from '../../../renderer/studio/studio.ts';
import type { RunState } from '../../../renderer/studio/use-run.ts';
import { CleaningFields } from '../cleaning/cleaning-fields.tsx';
import { FindingNotices } from '../cleaning/finding-notices.tsx';
import { useView } from '../state.ts';
import { ImportWarnings } from './import-warnings.tsx';

interface PreviewOutcomeProps {
  /** The very run that the import would start. */
  readonly run: RunState<unknown>;
  readonly cleaning: EditedSpec;
  onEdit(edit: (cleaning: EditedSpec) => EditedSpec): void;
}

/** What an import would hold, what looks wrong in it, and the means to clean it. */
export function PreviewOutcome({ run, cleaning, onEdit }: PreviewOutcomeProps): ReactElement {
  const { data: report, isPending } = useView(run.finished, 'importReport', {});
  const error = run.state === 'failed' ? run.error : undefined;
  const isSeveral = report !== undefined && report.seriesCount > 1;
  return (
    <>
      {error && <Notice tone="error">{error.message}</Notice>}
      {report && !error && (
        <div className="preview-outcome" role="status">
          <Stats
            items={[
              ...(isSeveral ? [{ label: 'Series', value: formatFixed(report.seriesCount, 0) }] : []),
              { label: 'Bars', value: formatFixed(report.barCount, 0) },
              ...report.ends.map(({ time, close }, at) => ({
                label: `${at === 0 ? 'First' : 'Last'} bar, UTC`,
                value: timeText(time),
                detail: isSeveral ? undefined : `close ${formatPrice(close)}`,
              })),
            ]}
          />
          <FindingNotices
            report={report}
            isCurrent={run.state === 'finished' && !isPending}
            onEdit={onEdit}
          />
          <ImportWarnings warnings={report.remarks} />
        </div>
      )}
      <div className="preview-cleaning">
        <Form
          spec={cleaning}
          error={undefined}
          onChange={(path, value) => onEdit((old) => withValueAt(old, path, value))}
        >
          <Section title="Cleaning">
            <CleaningFields />
          </Section>
        </Form>
      </div>
    </>
  );
}

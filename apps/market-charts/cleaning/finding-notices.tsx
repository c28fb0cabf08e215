import { useState, type ReactElement } from 'react';
import type { Finding } from '../../../engine/prices/cleaning/findings.ts';
import type { ImportReport } from '../../../engine/prices/views/import-views.ts';
import { Button } from '../../../renderer/kit/button.tsx';
import { Notice } from '../../../renderer/kit/notice.tsx';
import type { EditedSpec } from '../../../renderer/studio/studio.ts';
import { useView, type MarketStudio } from '../state.ts';
import { withRemedy } from './cleaning-edits.ts';
import './cleaning.css';

const actions: Partial<Record<Finding['kind'], string>> = {
  split: 'Adjust for the split',
  units: 'Convert earlier prices',
  spike: 'Drop this row',
};
const maxShown = 20;

interface FindingNoticesProps {
  readonly report: ImportReport;
  /** Left out, those of every series. */
  readonly stock?: number;
  /** False while the report is of an earlier spec, when a click could apply a remedy twice. */
  readonly isCurrent: boolean;
  onEdit(edit: (spec: EditedSpec) => EditedSpec): void;
}

/** Likely splits, spikes and changes of units, each with the one click that acts on it. */
export function FindingNotices({
  report,
  stock,
  isCurrent,
  onEdit,
}: FindingNoticesProps): ReactElement | null {
  const [dismissed, setDismissed] = useState<readonly string[]>([]);
  const findings = report.findings
    .filter((finding) => finding.stock === (stock ?? finding.stock))
    .map((finding) => ({ ...finding, key: `${finding.symbol} ${finding.text}` }))
    .filter(({ key }) => !dismissed.includes(key));
  if (findings.length === 0) return null;
  return (
    <div className="findings" role="group" aria-label="Doubts about the prices">
      {findings.slice(0, maxShown).map(({ key, kind, symbol, text, remedy }) => (
        <Notice key={key} tone="warning" onDismiss={() => setDismissed([...dismissed, key])}>
          <span>
            {report.seriesCount > 1 && <b>{symbol}: </b>}
            {text}
          </span>
          {remedy && (
            <Button disabled={!isCurrent} onClick={() => onEdit((spec) => withRemedy(spec, remedy))}>
              {actions[kind]}
            </Button>
          )}
        </Notice>
      ))}
      {findings.length > maxShown && <p className="muted">And {findings.length - maxShown} more.</p>}
    </div>
  );
}

/** Stands above every figure that rests on the doubted prices. */
export function StageFindings({
  studio,
  stock,
}: {
  readonly studio: MarketStudio;
  readonly stock?: number;
}): ReactElement | undefined {
  const { run } = studio;
  const imported = run.finished?.spec.type === 'prices' ? run.finished : undefined;
  const { data: report, isPending } = useView(imported, 'importReport', {});
  const isCurrent = run.state === 'finished' && !isPending;
  return imported && report && <FindingNotices {...{ report, stock, isCurrent }} onEdit={studio.setSpec} />;
}

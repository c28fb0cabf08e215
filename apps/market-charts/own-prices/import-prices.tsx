import { FileUp } from 'lucide-react';
import { useRef, useState, type ReactElement } from 'react';
import { createPortal } from 'react-dom';
import { fileStem } from '../../../engine/prices/spec.ts';
import { Button } from '../../../renderer/kit/button.tsx';
import type { EditedSpec } from '../../../renderer/studio/studio.ts';
import './own-prices.css';
import type { MarketStudio } from '../state.ts';
import { PreviewDialog } from './preview-dialog.tsx';
import { useDroppedPrices } from './use-dropped-prices.ts';

/** Imports the user's prices from this button, a drop on the window, or a paste. */
export function ImportPrices({ studio }: { readonly studio: MarketStudio }): ReactElement {
  const [offered, setOffered] = useState<{ files: File[]; serial: number }>();
  const offer = (files: File[]): void => setOffered((last) => ({ files, serial: (last?.serial ?? 0) + 1 }));
  const isHovering = useDroppedPrices(offer);
  const picker = useRef<HTMLInputElement>(null);

  const open = async (spec: EditedSpec, dataId: string): Promise<void> => {
    const others = Array.isArray(spec.otherFiles) ? ` and ${spec.otherFiles.length} more` : '';
    // If the user stays with unsaved work, the preview stays too.
    if (await studio.startNew({ spec, dataId, name: fileStem(String(spec.file)) + others, isWork: true }))
      setOffered(undefined);
  };

  return (
    <div className="import-prices">
      <Button icon={FileUp} onClick={() => picker.current?.click()}>
        Import prices…
      </Button>
      <p className="field-help">Or drop or paste CSV, Excel, JSON or Parquet.</p>
      <input
        ref={picker}
        type="file"
        hidden
        multiple
        aria-label="File of prices"
        onChange={({ target }) => {
          if (target.files?.length) offer([...target.files]);
          // Cleared so that choosing the same file again fires a change event.
          target.value = '';
        }}
      />
      {isHovering && createPortal(<div className="drop-hint">Drop to open</div>, document.body)}
      {offered && (
        <PreviewDialog
          key={offered.serial}
          files={offered.files}
          onImport={(spec, dataId) => void open(spec, dataId)}
          onClose={() => setOffered(undefined)}
        />
      )}
    </div>
  );
}

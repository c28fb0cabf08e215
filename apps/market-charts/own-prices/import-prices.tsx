import { FileUp } from 'lucide-react';
import { useRef, useState, type ReactElement } from 'react';
import { createPortal } from 'react-dom';
import type { ReadOptions } from '../../../engine/prices/reader/options.ts';
import { fileStem } from '../../../engine/prices/spec.ts';
import { Button } from '../../../renderer/kit/button.tsx';
import './own-prices.css';
import type { MarketStudio } from '../state.ts';
import { PreviewDialog } from './preview-dialog.tsx';
import { useDroppedPrices } from './use-dropped-prices.ts';

/** Imports the user's prices from this button, a drop on the window, or a paste. */
export function ImportPrices({ studio }: { readonly studio: MarketStudio }): ReactElement {
  const [offered, setOffered] = useState<{ file: File; serial: number }>();
  const offer = (file: File): void => setOffered((last) => ({ file, serial: (last?.serial ?? 0) + 1 }));
  const isHovering = useDroppedPrices(offer);
  const picker = useRef<HTMLInputElement>(null);

  const open = (file: string, options: ReadOptions, dataId: string): void => {
    const document = { spec: { type: 'prices', file, ...options }, dataId, name: fileStem(file) };
    void studio.startNew(document).then((isStarted) => isStarted && setOffered(undefined));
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
        aria-label="File of prices"
        onChange={({ target }) => {
          if (target.files?.[0]) offer(target.files[0]);
          // Cleared so that choosing the same file again fires a change event.
          target.value = '';
        }}
      />
      {isHovering && createPortal(<div className="drop-hint">Drop to open</div>, document.body)}
      {offered && (
        <PreviewDialog
          key={offered.serial}
          file={offered.file}
          onImport={open}
          onClose={() => setOffered(undefined)}
        />
      )}
    </div>
  );
}

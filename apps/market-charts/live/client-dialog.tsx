import { Copy } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { TickMessage } from '../../../engine/market/live/stock-messages.ts';
import { copyText } from '../../../renderer/frame/copy-menu.tsx';
import { Button } from '../../../renderer/kit/button.tsx';
import { Dialog } from '../../../renderer/kit/dialog.tsx';
import { showError } from '../../../renderer/kit/toast.tsx';
import { useLastTick } from './live-prices.ts';

/** Stands in until a tick has been played. */
const example: TickMessage = {
  type: 'tick',
  symbol: 'ACME',
  time: 1735828200000,
  date: '2025-01-02T14:30:00.000Z',
  price: 101.25,
  volume: 4200,
  barTime: 1735776000000,
};

const clientFor = (url: string): string => `const url = '${url}';
const socket = new WebSocket(url);
socket.onmessage = ({ data }) => {
  const { symbol, date, price } = JSON.parse(data);
  console.log(symbol, date, price);
};`;

interface ClientDialogProps {
  readonly url: string;
  readonly symbol: string | undefined;
  onClose(): void;
}

export function ClientDialog({ url, symbol, onClose }: ClientDialogProps): ReactElement {
  // Held still, so that it can be read and selected.
  const [sample] = useState(useLastTick(symbol) ?? example);
  const client = clientFor(url);
  const actions = (
    <>
      <Button icon={Copy} onClick={() => void copyText(client, 'Client').catch(showError)}>
        Copy client
      </Button>
      <Button tone="primary" onClick={onClose}>
        Close
      </Button>
    </>
  );
  return (
    <Dialog title="Connect to the feed" actions={actions} onClose={onClose}>
      <p>
        Each message is one tick of one stock, sent as the screen plays it. Times are UTC milliseconds on the
        market’s clock.
      </p>
      <figure className="snippet" aria-label="Sample message">
        <pre>{JSON.stringify(sample, null, 2)}</pre>
      </figure>
      <p>A client for Node 22 or later, or for a page on localhost:</p>
      <figure className="snippet" aria-label="Client">
        <pre>{client}</pre>
      </figure>
    </Dialog>
  );
}

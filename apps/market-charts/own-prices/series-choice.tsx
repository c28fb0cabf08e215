import type { ReactElement } from 'react';
import type { SetOptions } from '../../../engine/prices/spec.ts';
import { Button } from '../../../renderer/kit/button.tsx';

type Symbols = SetOptions['symbol'];

const maxListed = 500;

/** As one would type it, unless a name would then be misread. */
const symbolOption = (names: readonly string[]): Symbols =>
  names.some((name) => name.includes(',') || name === 'all') ? names : names.join(',');

interface SeriesChoiceProps {
  readonly symbols: readonly string[];
  readonly value: Symbols;
  onChange(value: Symbols): void;
}

/** Which of a file's series to import. */
export function SeriesChoice({ symbols, value = [], onChange }: SeriesChoiceProps): ReactElement {
  const chosen = new Set(value === 'all' ? symbols : typeof value === 'string' ? value.split(',') : value);
  const toggle = (symbol: string): void => {
    const names = symbols.filter((name) => chosen.has(name) !== (name === symbol));
    onChange(names.length === symbols.length ? 'all' : names.length === 0 ? [] : symbolOption(names));
  };
  return (
    <div className="series-choice" role="group" aria-label="Series">
      <header>
        <span>
          {chosen.size} of {symbols.length} series
        </span>
        <Button tone="quiet" onClick={() => onChange('all')}>
          All
        </Button>
        <Button tone="quiet" onClick={() => onChange([])}>
          None
        </Button>
      </header>
      <div>
        {symbols.slice(0, maxListed).map((symbol) => (
          <label key={symbol}>
            <input type="checkbox" checked={chosen.has(symbol)} onChange={() => toggle(symbol)} />
            <span className="truncate">{symbol}</span>
          </label>
        ))}
        {symbols.length > maxListed && <span className="muted">and {symbols.length - maxListed} more</span>}
      </div>
    </div>
  );
}

import type { ReactElement } from 'react';
import type { Pictured } from '../exports.ts';
import { Result } from '../result.tsx';
import { useView, type MarketStudio } from '../state.ts';
import { CardsTab } from '../tabs/cards-tab.tsx';
import './several.css';

export interface SeveralProps extends Pictured {
  readonly studio: MarketStudio;
  /** Their names, for when the result is out of date. */
  readonly series: string;
}

/** Cards of imported series, whose changes are all over the same dates. */
export function SharedCards({ studio, series, onScreen }: SeveralProps): ReactElement | undefined {
  const { data, isPending } = useView(studio.run.finished, 'sharedQuotes', {});
  return (
    data && (
      <Result {...{ series, isPending }} runs={[studio.run]}>
        <p className="shared-dates muted">{data.notes.join(' ')}</p>
        <CardsTab {...{ studio, series, onScreen }} {...data} />
      </Result>
    )
  );
}

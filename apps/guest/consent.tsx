import { ShieldQuestion } from 'lucide-react';
import type { ReactElement } from 'react';
import type { CallOutput } from '../../main/host/calls.ts';
import { api } from '../../renderer/api/client.ts';
import { navigate } from '../../renderer/page/navigation.ts';
import { Button } from '../../renderer/kit/button.tsx';
import { showError } from '../../renderer/kit/toast.tsx';

export type Question = NonNullable<CallOutput<'guests.question'>>;

interface ConsentProps {
  readonly question: Question;
  onAllowed(): void;
}

export function Consent({ question, onAllowed }: ConsentProps): ReactElement {
  return (
    <section className="guest-card">
      <h2>
        <ShieldQuestion /> Let “{question.suite}” run code?
      </h2>
      <p className="muted">
        These apps are not part of Meander. Allow them only if you trust where <code>{question.folder}</code>{' '}
        came from.
      </p>
      <dl className="guest-risks">
        {question.apps.map(({ id, name, risk }) => (
          <div key={id}>
            <dt>{name}</dt>
            <dd>{risk}</dd>
          </div>
        ))}
      </dl>
      <div className="guest-actions">
        <span className="muted">Allowing is remembered for this suite.</span>
        <Button onClick={() => void navigate('/')}>Cancel</Button>
        <Button tone="primary" onClick={() => void api('guests.consent', null).then(onAllowed, showError)}>
          Allow and run
        </Button>
      </div>
    </section>
  );
}

import { mountPage } from './mount-page.tsx';
import { useEffect, useState, type ComponentType, type ReactElement } from 'react';
import { messageOf } from '../../engine/spec/input-error.ts';
import { api } from '../api/client.ts';
import { ErrorBoundary } from '../page/error-boundary.tsx';
import { navigate } from '../page/navigation.ts';
import { TopBar } from '../page/top-bar.tsx';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { Placeholder } from '../kit/notice.tsx';
import { showError } from '../kit/toast.tsx';
import { freshOpening, loadOpenings, storedForm, type Opening, type Openings } from '../studio/opening.ts';
import type { Studio, StudioDefinition } from '../studio/studio.ts';
import { useStudio } from '../studio/use-studio.ts';

interface AppProps<Spec, View> {
  readonly definition: StudioDefinition<View>;
  readonly App: ComponentType<{ readonly studio: Studio<Spec, View> }>;
}

function Working<Spec, View>({
  definition,
  App,
  opening,
}: AppProps<Spec, View> & { readonly opening: Opening<View> }): ReactElement {
  useEffect(() => {
    // From here on, a reload gives the draft and not the session as it was saved.
    if (new URLSearchParams(location.search).has('session'))
      history.replaceState(null, '', location.pathname);
  }, []);
  return <App studio={useStudio<Spec, View>(definition, opening)} />;
}

function Root<Spec, View>({
  first,
  ...app
}: AppProps<Spec, View> & { readonly first: Openings<View> }): ReactElement {
  const [{ opening, displaced }, setOpenings] = useState(first);
  const [attempt, setAttempt] = useState(0);

  if (displaced) {
    const proceed = (): void => setOpenings({ opening });
    const keep = (): void =>
      void api('sessions.save', storedForm(app.definition.page, displaced)).then(proceed, showError);
    const stay = (): void => setOpenings({ opening: displaced });
    const actions = (
      <>
        <Button onClick={stay}>Cancel</Button>
        <Button onClick={proceed}>Discard</Button>
        <Button tone="primary" onClick={keep} autoFocus>
          Keep as a session
        </Button>
      </>
    );
    return (
      <div className="page">
        <TopBar />
        <Dialog title="Keep your unsaved work?" actions={actions} onClose={stay}>
          <p>
            Opening “{opening.name}” replaces your unsaved changes to “{displaced.name}”.
          </p>
        </Dialog>
      </div>
    );
  }

  const startAfresh = (): void => {
    setOpenings({ opening: freshOpening(app.definition) });
    setAttempt(attempt + 1);
  };
  const broken = (error: unknown): ReactElement => (
    <Placeholder title="This work cannot be shown">
      <p>Saved sessions are untouched. The cause: {messageOf(error)}</p>
      <div className="toolbar">
        <Button onClick={() => void navigate('/')}>Back to Launcher</Button>
        <Button onClick={() => location.reload()}>Reload</Button>
        <Button onClick={startAfresh}>Start afresh</Button>
      </div>
    </Placeholder>
  );
  return (
    <ErrorBoundary key={attempt} fallback={broken}>
      <Working {...app} opening={opening} />
    </ErrorBoundary>
  );
}

/** The whole of an app's `main.tsx`. */
export function mountStudio<Spec, View extends object>(
  definition: StudioDefinition<View>,
  App: ComponentType<{ readonly studio: Studio<Spec, View> }>,
): void {
  void mountPage(
    loadOpenings(definition).then((first) => <Root definition={definition} App={App} first={first} />),
  );
}

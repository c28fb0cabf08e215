import './launcher.css';
import type { ReactElement } from 'react';
import { api } from '../api/client.ts';
import { useSuite } from '../page/suite.ts';
import { TopBar } from '../page/top-bar.tsx';
import { Notice } from '../kit/notice.tsx';
import { SessionLibrary } from '../sessions/session-library.tsx';
import { UnsavedWork } from '../sessions/unsaved-work.tsx';
import { useLatestAnswer } from '../api/use-latest-answer.ts';
import { AppCard } from './app-card.tsx';

export function Launcher(): ReactElement {
  const { name, version, description, hasIcon, apps, warnings } = useSuite();
  const icon = useLatestAnswer({}, (_, signal) => api('suite.icon', null, { signal })).data;
  return (
    <div className="page">
      <TopBar>
        <span className="spacer" />
        <span className="muted launcher-version">Version {version}</span>
      </TopBar>
      <main className="launcher">
        <div className="launcher-column">
          <div className="launcher-heading">
            {hasIcon && <img src={icon} alt="" />}
            <div>
              <h1>{name}</h1>
              {description && <p className="muted">{description}</p>}
            </div>
          </div>
          {warnings.length > 0 && (
            <Notice tone="warning">
              {warnings.map((warning) => (
                <p key={warning}>{warning}</p>
              ))}
            </Notice>
          )}
          <ul className="cards" aria-label="Apps">
            {apps.map((app) => (
              <AppCard key={app.id} app={app} />
            ))}
          </ul>
          <UnsavedWork />
          <SessionLibrary />
        </div>
      </main>
    </div>
  );
}

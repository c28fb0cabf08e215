import { useRef, useState, type ReactElement } from 'react';
import { rCall } from '../../engine/walks/compat/r-call.ts';
import { StudioFrame } from '../../renderer/frame/studio-frame.tsx';
import { exportsOf, type Screen } from './exports.ts';
import { Parameters } from './form/parameters.tsx';
import { presets } from './presets.ts';
import { Stage } from './stage/stage.tsx';
import type { WalkStudio } from './state.ts';

const copyAs = [{ label: 'R', text: rCall }];

export function App({ studio }: { readonly studio: WalkStudio }): ReactElement {
  // Held only here, so that it reaches no spec, draft or session.
  const [apiKey, setApiKey] = useState('');
  const { view, setView, run } = studio;
  const screen = useRef<Screen>(undefined);
  const network = studio.spec.source === 'quantum' ? { apiKey: apiKey.trim() || undefined } : undefined;
  return (
    <StudioFrame
      studio={studio}
      presets={presets}
      copyAs={copyAs}
      exports={exportsOf(screen, run.finished, !['table', 'summary'].includes(view.tab))}
      panel={<Parameters studio={studio} apiKey={apiKey} onApiKey={setApiKey} />}
      onRun={() => run.start({ network })}
    >
      <Stage
        view={view}
        setView={setView}
        setSpec={studio.setSpec}
        walls={studio.spec.walls}
        run={run.finished}
        isStarting={!run.finished && run.state === 'running'}
        screen={screen}
      />
    </StudioFrame>
  );
}

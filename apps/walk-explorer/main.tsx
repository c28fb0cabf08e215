import { mountStudio } from '../../renderer/frame/mount-studio.tsx';
import { defaultView } from './explorer-state.ts';
import { WalkExplorer } from './walk-explorer.tsx';
import './walk-explorer.css';

mountStudio(
  {
    page: 'walk-explorer',
    name: 'Untitled walk',
    spec: { type: 'walk', model: 'normal', seed: 11, walks: 24, steps: 300 },
    view: defaultView,
    // A file can be read again from its start; other unseeded sources must never give a number twice.
    keepsData: (before, after) => before.source === 'file' && after.source === 'file',
    waitsForRun: (spec, dataId) => spec.source === 'quantum' && dataId === undefined,
  },
  WalkExplorer,
);

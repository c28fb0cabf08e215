import { custom, isRecord, type Values } from '../../engine/spec/fields.ts';
import { record } from '../../engine/spec/normalize.ts';
import type { WalkSpec } from '../../engine/walks/spec.ts';
import type { presentation } from '../../engine/walks/views/presentation.ts';
import type { Studio, StudioDefinition } from '../../renderer/studio/studio.ts';
import type { FinishedRun } from '../../renderer/studio/use-run.ts';
import { viewClient } from '../../renderer/studio/views.ts';
import { lookFields } from './look-fields.ts';

const viewFields = {
  ...lookFields,
  aside: record({ label: 'Set aside', help: 'The values of fields that a choice has hidden.' }),
  pinned: custom<{ readonly spec: object; readonly dataId?: string } | null>({
    label: 'Pinned run',
    help: 'A run that is drawn under the current one.',
    allowed: 'an object with a spec',
    default: null,
    parse: (pin) =>
      isRecord(pin) && isRecord(pin.spec)
        ? { spec: pin.spec, dataId: typeof pin.dataId === 'string' ? pin.dataId : undefined }
        : null,
  }),
};

export type WalkView = Values<typeof viewFields>;
export type WalkStudio = Studio<WalkSpec, WalkView>;
export type WalkRun = FinishedRun<WalkSpec>;

export const definition: StudioDefinition<WalkView> = {
  page: 'walk-explorer',
  name: 'Untitled walk',
  spec: { type: 'walk', model: 'normal', seed: 11, walks: 24, steps: 300 },
  viewFields,
  // A file can be read again from its start; other unseeded sources must never give a number twice.
  keepsData: (before, after) => before.source === 'file' && after.source === 'file',
  waitsForRun: (spec, dataId) => spec.source === 'quantum' && dataId === undefined,
};

export const { useView } = viewClient<typeof presentation.views>();

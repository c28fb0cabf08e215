import { useMemo } from 'react';
import { flag, list, text, type Values } from '../../engine/spec/fields.ts';
import { normalizeFields, nullable } from '../../engine/spec/normalize.ts';
import type { Studio } from '../studio/studio.ts';

/** What the frame keeps in every app's view, beside the app's own fields. */
const frameFields = {
  preset: nullable(text({ label: 'Preset', help: 'The name of the preset that the document began as.' })),
  presenting: flag({ label: 'Presenting', help: 'Whether presentation mode is on.', default: false }),
  presentedControls: nullable(
    list(text({ label: 'Control', help: 'Its key.' }), {
      label: 'Presented controls',
      help: 'The controls that stay in presentation mode; null until they have been chosen.',
      minLength: 0,
      maxLength: 1000,
    }),
  ),
};

export type FrameView = Values<typeof frameFields>;

export function useFrameView<Spec, View>({
  view,
  setView,
}: Studio<Spec, View>): [FrameView, Studio<Spec, FrameView>['setView']] {
  return [
    useMemo(() => normalizeFields(frameFields, view), [view]),
    setView as Studio<Spec, object>['setView'],
  ];
}

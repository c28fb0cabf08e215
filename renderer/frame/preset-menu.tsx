import { Sparkles } from 'lucide-react';
import type { ReactElement } from 'react';
import { MenuButton } from '../kit/menu.tsx';
import type { EditedSpec, Studio } from '../studio/studio.ts';

export interface Preset<View> {
  readonly name: string;
  /** The one thing that it teaches, in a sentence. */
  readonly lesson: string;
  readonly spec: EditedSpec;
  readonly view?: Partial<View>;
}

interface PresetMenuProps<Spec, View> {
  readonly studio: Studio<Spec, View>;
  readonly presets: readonly Preset<View>[];
}

export function PresetMenu<Spec, View>({ studio, presets }: PresetMenuProps<Spec, View>): ReactElement {
  // Another seed shows the same lesson.
  const essence = (spec: EditedSpec): string => JSON.stringify({ ...spec, seed: undefined });
  const shown = essence(studio.spec);
  const active = presets.find(({ spec }) => essence(spec) === shown);
  const entries = presets.map(({ name, lesson, spec, view }) => ({
    label: name,
    description: lesson,
    onSelect: () => void studio.startNew({ spec, view }),
  }));
  return (
    <div className="presets">
      <MenuButton label="Presets" text={active?.name} icon={Sparkles} entries={entries} />
      {active && <p className="field-help">{active.lesson}</p>}
    </div>
  );
}

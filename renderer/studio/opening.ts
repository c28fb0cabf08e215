import type { Recorded } from '../../engine/job/corrections.ts';
import { isRecord, type Fields } from '../../engine/spec/fields.ts';
import { normalizeFields } from '../../engine/spec/normalize.ts';
import { api } from '../api/client.ts';
import { showError } from '../kit/toast.tsx';
import type { EditedSpec, StudioDefinition } from './studio.ts';

/** The work that a page starts from. */
export interface Opening<View> {
  readonly sessionId?: string;
  readonly name: string;
  readonly spec: EditedSpec;
  readonly view: View;
  readonly dataId?: string;
  readonly dirty: boolean;
  /** What a saved session recorded of its result. */
  readonly recorded?: Recorded;
}

export interface Openings<View> {
  readonly opening: Opening<View>;
  /** Unsaved work that `opening` would replace. */
  readonly displaced?: Opening<View>;
}

/** Unknown keys may belong to another release, so they are kept for the next save. */
function restoreView<View>({ viewFields }: StudioDefinition<View>, stored: unknown): View {
  const known = normalizeFields(viewFields as Fields, stored);
  const others = Object.entries(isRecord(stored) ? stored : {}).filter(([key]) => !Object.hasOwn(known, key));
  return { ...known, ...Object.fromEntries(others) } as View;
}

export const freshOpening = <View>(definition: StudioDefinition<View>): Opening<View> => ({
  name: definition.name,
  spec: definition.spec,
  view: restoreView(definition, {}),
  dirty: false,
});

/** The session that the address names, or else the app's draft, or else its opening run. */
export async function loadOpenings<View extends object>(
  definition: StudioDefinition<View>,
): Promise<Openings<View>> {
  const restored = (stored: { spec: unknown; view: unknown }): Pick<Opening<View>, 'spec' | 'view'> => ({
    spec: isRecord(stored.spec) ? stored.spec : {},
    view: restoreView(definition, stored.view),
  });
  const id = new URLSearchParams(location.search).get('session');
  const [stored, session] = await Promise.all([
    api('drafts.get', { app: definition.page }),
    id === null ? undefined : api('sessions.open', { id }).catch(showError),
  ]);
  const draft = stored ? { ...stored, ...restored(stored) } : undefined;
  if (session?.app !== definition.page) return { opening: draft ?? freshOpening(definition) };

  const { name, dataId, digest, engineVersion, corrections } = session;
  const recorded = { digest, engineVersion, corrections };
  return {
    opening: { sessionId: session.id, name, dataId, recorded, dirty: false, ...restored(session) },
    displaced: draft?.dirty ? draft : undefined,
  };
}

/** The form in which the store keeps work. */
export function storedForm<View>(
  page: string,
  { name, spec, view, dataId }: Opening<View>,
): { app: string; name: string; spec: unknown; view: View; dataId?: string } {
  return { app: page, name, spec: spec.type === undefined ? null : spec, view, dataId };
}

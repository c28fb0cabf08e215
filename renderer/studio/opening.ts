import { isRecord } from '../../engine/spec/fields.ts';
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
  readonly recorded?: { readonly digest: string; readonly engineVersion: string };
}

export interface Openings<View> {
  readonly opening: Opening<View>;
  /** Unsaved work that `opening` would replace. */
  readonly displaced?: Opening<View>;
}

const kindOf = (value: unknown): string =>
  Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value;

/** A stored view may come from another release or from a stranger. A `null` default takes any value. */
function mergeView<View extends object>(defaults: View, stored: unknown): View {
  const fits = ([key, value]: [string, unknown]): boolean => {
    const fallback: unknown = defaults[key as keyof View];
    return fallback === undefined || fallback === null || kindOf(fallback) === kindOf(value);
  };
  return { ...defaults, ...Object.fromEntries(Object.entries(isRecord(stored) ? stored : {}).filter(fits)) };
}

export const freshOpening = <View>({ name, spec, view }: StudioDefinition<View>): Opening<View> => ({
  name,
  spec,
  view,
  dirty: false,
});

/** The session that the address names, or else the app's draft, or else its opening run. */
export async function loadOpenings<View extends object>(
  definition: StudioDefinition<View>,
): Promise<Openings<View>> {
  const restored = (stored: { spec: unknown; view: unknown }): Pick<Opening<View>, 'spec' | 'view'> => ({
    spec: isRecord(stored.spec) ? stored.spec : {},
    view: mergeView(definition.view, stored.view),
  });
  const id = new URLSearchParams(location.search).get('session');
  const [stored, session] = await Promise.all([
    api('drafts.get', { app: definition.page }),
    id === null ? undefined : api('sessions.open', { id }).catch(showError),
  ]);
  const draft = stored ? { ...stored, ...restored(stored) } : undefined;
  if (session?.app !== definition.page) return { opening: draft ?? freshOpening(definition) };

  const { name, dataId, digest, engineVersion } = session;
  const recorded = digest === undefined ? undefined : { digest, engineVersion };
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

import { isEarlierRelease, type AppliedCorrection } from '../../engine/job/corrections.ts';
import { loadSimulation, typeOf } from '../../engine/registry.ts';
import { isRecord } from '../../engine/spec/fields.ts';
import { InputError } from '../../engine/spec/input-error.ts';
import type { SessionContent } from './session.ts';

type Saved = Pick<SessionContent, 'app' | 'spec' | 'view' | 'data' | 'engineVersion'>;

async function correctionsTo(input: unknown, { data, engineVersion }: Saved): Promise<AppliedCorrection[]> {
  try {
    const simulation = await loadSimulation(typeOf(input));
    const since = simulation.corrections?.filter(({ release }) => isEarlierRelease(engineVersion, release));
    if (!since?.length) return [];
    const spec = simulation.parse(input);
    return since
      .filter((correction) => correction.moves(spec, data))
      .map(({ release, text, isOutsideDigest }) => ({ release, text, isOutsideDigest }));
  } catch (error) {
    // A session with a mistake in it must still open, and its run then names the mistake.
    if (error instanceof InputError) return [];
    throw error;
  }
}

/**
 * The scenario that Market Charts keeps in its view, if the user has set one or left its tab open. The app always
 * adds a touch level and a strike from the last close, for which any price can stand in here.
 */
function scenarioIn({ app, spec, view }: Saved): object | undefined {
  if (app !== 'market-charts' || !isRecord(spec) || spec.type === 'scenario' || !isRecord(view)) return;
  const typed = isRecord(view.scenario) ? view.scenario : {};
  if (view.tab !== 'scenario' && Object.keys(typed).length === 0) return;
  return {
    model: 'garch',
    touchLevel: 1,
    ...typed,
    option: { strike: 1, ...(isRecord(typed.option) ? typed.option : {}) },
    ...(spec.type === 'prices' ? spec : { file: 'stock' }),
    type: 'scenario',
  };
}

async function correctionsInView(scenario: object, session: Saved): Promise<AppliedCorrection[]> {
  const { spec, view } = session;
  if (!isRecord(spec) || !isRecord(view) || spec.type !== 'market') return correctionsTo(scenario, session);
  const { generatedHistory } = await import('./generated-history.ts');
  try {
    const { barsPerYear, data } = generatedHistory(spec, view.stock);
    return await correctionsTo({ barsPerYear, ...scenario }, { ...session, data });
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** The corrections made since a session was saved that apply to its spec, or to a scenario in its view. */
export async function correctionsOf(session: Saved): Promise<AppliedCorrection[]> {
  const own = await correctionsTo(session.spec, session);
  const scenario = scenarioIn(session);
  const inView = scenario ? await correctionsInView(scenario, session) : [];
  const further = inView.filter(({ text }) => !own.some((other) => other.text === text));
  return [...own, ...further.map((correction) => ({ ...correction, isOutsideDigest: true }))];
}

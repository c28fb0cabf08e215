import { roundSignificant } from '../../../engine/numbers/format.ts';
import type { SettledSpec } from '../../../engine/scenario/settle.ts';
import { valueAt, withValueAt } from '../../../renderer/form/spec-path.ts';
import type { EditedSpec } from '../../../renderer/studio/studio.ts';

/**
 * The typed settings with one of them changed. In a spec, a volatility turns the fit off and steps set the
 * horizon, so those edits also write down what must stay. `shown` is the spec of the result on screen.
 */
export function withSetting(
  typed: EditedSpec,
  path: string,
  value: unknown,
  shown: SettledSpec | undefined,
): EditedSpec {
  const edited = withValueAt(typed, path, value);
  const isSet = value !== undefined;
  // Parameters belong to their model.
  if (path === 'model') return withValueAt(edited, 'params', undefined);
  if (path === 'volatility') return withValueAt(edited, 'keepFit', isSet || undefined);
  if (path === 'steps' && isSet && typed.years === undefined && shown)
    return { ...edited, years: roundSignificant(shown.years, 6) };
  // A fitted level is a median, and one that a spec gives is a mean unless it says otherwise.
  if (path === 'params.level' && isSet && valueAt(typed, 'params.levelType') === undefined)
    return withValueAt(edited, 'params.levelType', shown?.params.levelType);
  return edited;
}

const overFit = ['params', 'drift', 'volatility', 'keepFit', 'steps'];

/** The typed settings, less those that would stand in the way of a model's fit. */
export function asFitted(typed: EditedSpec, model: string): EditedSpec {
  return { ...Object.fromEntries(Object.entries(typed).filter(([name]) => !overFit.includes(name))), model };
}

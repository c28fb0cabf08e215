import { priceModels } from '../../market/models/registry.ts';
import { formatNumber } from '../../numbers/format.ts';
import type { SettledSpec } from '../settle.ts';

/** The history that a scenario continues: a file, a series in one, or a synthetic stock. */
export function scenarioSeries({ file, symbol, startPrice }: SettledSpec): string {
  if (file === undefined) return `A price of ${formatNumber(startPrice)}`;
  return symbol === undefined ? file : `${symbol} in ${file}`;
}

/** `prices.csv: GARCH(1,1), 1 year ahead`. */
export function scenarioTitle(spec: SettledSpec): string {
  const { model, years } = spec;
  const label = model === 'bootstrap' ? 'Bootstrap' : priceModels[model].label;
  return `${scenarioSeries(spec)}: ${label}, ${formatNumber(years, 3)} ${years === 1 ? 'year' : 'years'} ahead`;
}

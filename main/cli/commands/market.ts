import type { Command } from 'commander';
import { priceModels } from '../../../engine/market/models/registry.ts';
import { chartFields, chartTypeField } from '../../../engine/series/figures/chart-options.ts';
import { addMarketFlags } from '../market-flags.ts';
import { addFieldFlags } from '../field-flags.ts';
import { addModelFlags } from '../model-flags.ts';
import { addRunOptions } from '../run-options.ts';
import { userAccess } from '../../sources/access.ts';

const examples = `
Examples:
  meander market --count 3 --bars 250 --seed 1 --out market.csv
  meander market heston --symbol ACME --volatility 0.3 --rho -0.7 --out acme.png
  meander market --count 8 --correlation 0.6 --calendar weekdays --theme dark --out market.html
  meander market --symbol ACME --start-date 2024-01-01 --events '[{"type": "crash", "date": "2024-03-01"}]'`;

export function define(command: Command): void {
  const readSpec = addMarketFlags(command);
  const run = addRunOptions(command);
  const { title, mode, area, logScale } = chartFields;
  const chart = { ...chartTypeField, default: undefined };
  const readPicture = addFieldFlags(command, { chart, title, mode, area, logScale }, 'Output:');
  const readParams = addModelFlags(command, Object.values(priceModels));
  command
    .addHelpText('after', examples)
    .action(() => run(readSpec(readParams), { ...userAccess(), picture: readPicture() }));
}

import type { Command } from 'commander';
import { readFields } from '../../../engine/prices/reader/options.ts';
import { addFieldFlags } from '../field-flags.ts';
import { addRunOptions } from '../run-options.ts';

const examples = `
Examples:
  meander prices sp500.csv --format json
  meander prices export.xlsx --adjusted --out clean.csv
  meander prices history.csv --date-order dmy --columns close=Last,volume=none
  meander prices sp500.csv --out chart.png`;

export function define(command: Command): void {
  const readFlags = addFieldFlags(command, readFields);
  const run = addRunOptions(command);
  command
    .argument('<file>', 'CSV, XLSX or JSON, or - for standard input')
    .addHelpText('after', examples)
    .action((file: string) => run({ type: 'prices', file, ...readFlags() }));
}

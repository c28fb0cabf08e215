import type { Command } from 'commander';
import { readFields } from '../../../engine/prices/reader/options.ts';
import { fileField } from '../../../engine/prices/spec.ts';
import { InputError } from '../../../engine/spec/input-error.ts';
import { addFieldFlags } from '../field-flags.ts';
import { addRunOptions } from '../run-options.ts';

const examples = `
Examples:
  meander prices sp500.csv --format json
  meander prices export.xlsx --adjusted --out clean.csv
  meander prices history.csv --date-order dmy --columns close=Last,volume=none
  meander prices sp500.csv --out chart.png`;

export function define(command: Command): void {
  const readFlags = addFieldFlags(command, {
    file: { ...fileField, help: 'The same as the argument.' },
    ...readFields,
  });
  const run = addRunOptions(command);
  command
    .argument('[file]', 'CSV, XLSX or JSON, or - for standard input')
    .addHelpText('after', examples)
    .action((file: string | undefined) => {
      const spec = { type: 'prices', file, ...readFlags() };
      if (spec.file === undefined)
        throw new InputError('Name a file of prices: meander prices FILE.', 'file');
      return run(spec);
    });
}

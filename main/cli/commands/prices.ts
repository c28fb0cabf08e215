import type { Command } from 'commander';
import { cleaningFields } from '../../../engine/prices/cleaning/options.ts';
import { fileField, pricesFields, setFields } from '../../../engine/prices/spec.ts';
import { InputError } from '../../../engine/spec/input-error.ts';
import { addFieldFlags } from '../field-flags.ts';
import { addRunOptions } from '../run-options.ts';

const examples = `
Examples:
  meander prices sp500.csv --format json
  meander prices export.xlsx --adjusted --out clean.csv
  meander prices history.csv --date-order dmy --columns close=Last,volume=none
  meander prices reliance.csv --splits 2024-10-28=2 --from 2024-09 --interval 1w
  meander prices wide.csv --symbol AAPL,MSFT --format json
  meander prices aapl.csv msft.csv --out comparison.png`;

export function define(command: Command): void {
  const readFlags = addFieldFlags(command, {
    file: { ...fileField, help: 'The same as the argument.' },
    ...setFields,
    otherFiles: pricesFields.otherFiles,
  });
  const readCleaning = addFieldFlags(command, cleaningFields, 'Cleaning:');
  const run = addRunOptions(command);
  command
    .argument('[files...]', 'CSV, Excel, JSON, Parquet or Arrow, or - for standard input')
    .addHelpText('after', examples)
    .action(([file, ...others]: string[]) => {
      const flags = readFlags();
      const otherFiles = others.length > 0 ? others.map((name) => ({ ...flags, file: name })) : undefined;
      const spec = { type: 'prices', file, otherFiles, ...flags, ...readCleaning() };
      if (spec.file === undefined)
        throw new InputError('Name a file of prices: meander prices FILE.', 'file');
      return run(spec);
    });
}

import type { Command } from 'commander';
import { readSpec } from '../../files/read-spec.ts';
import { addRunOptions } from '../run-options.ts';
import { userAccess } from '../../sources/access.ts';

const examples = `
Examples:
  meander run walk.json --out walks.csv
  meander run grid.yml --out cluster.png --png-scale 4
  echo '{"type": "market", "seed": 1, "count": 3}' | meander run - --format json`;

export function define(command: Command): void {
  const run = addRunOptions(command);
  command
    .argument('<spec>', 'A JSON or YAML file, or - for standard input')
    .addHelpText('after', examples)
    .action(async (file: string) => {
      const { spec, folder } = await readSpec(file);
      await run(spec, userAccess(folder));
    });
}

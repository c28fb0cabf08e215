import type { Command } from 'commander';
import { loadDeclarations } from '../../../engine/registry.ts';
import { specSchema } from '../../../engine/spec/json-schema.ts';

const examples = `
An editor completes and checks a spec that names the schema: {"$schema": "meander.schema.json", "type": "walk"}

Examples:
  meander schema > meander.schema.json`;

export function define(command: Command): void {
  command.addHelpText('after', examples).action(async () => {
    console.log(JSON.stringify(specSchema(await loadDeclarations()), null, 2));
  });
}

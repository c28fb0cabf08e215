import { Command, Option } from 'commander';
import { flagName, valueFromText } from '../../../engine/spec/field-text.ts';
import type { Fields } from '../../../engine/spec/fields.ts';
import { InputError, quote } from '../../../engine/spec/input-error.ts';
import { didYouMean } from '../../../engine/spec/suggest.ts';
import { families, type Model } from '../../../engine/walks/model.ts';
import { modelOf, models } from '../../../engine/walks/models.ts';
import { walkFields } from '../../../engine/walks/spec.ts';
import { addFieldFlags } from '../field-flags.ts';
import { addRunOptions } from '../run-options.ts';

const examples = `Examples:
  meander walk normal --seed 1 --walks 3 --steps 5 --mu 0.1
  meander walk lattice --dimensions 2 --walks 1 --steps 20000 --out polya.png
  meander walk cauchy --walks 100000 --output ensemble --format json
  meander walk exponential --dimensions 2 --rate 0.5,2
  meander walk custom --formula "normal(0, 1) - 0.05 * position"
  meander walk wilcoxon --compat randomwalker --seed 123
  meander walk gbm --help`;

function modelList(): string {
  const lines = families.map((family) => {
    const ids = models.filter((model) => model.family === family).map((model) => model.id);
    return `  ${family.padEnd(20)}${ids.join(', ')}`;
  });
  return ['Models:', ...lines].join('\n');
}

/** Which flags a model has is known only once it is named, so they are parsed apart. */
function paramsCommand(parent: Command, model: Model): [Command, () => Record<string, unknown>] {
  const command = new Command().copyInheritedSettings(parent).helpOption(false);
  return [command, addFieldFlags(command, model.params, `Parameters of ${model.id}:`)];
}

function modelHelp(parent: Command, model: Model): string {
  const [command] = paramsCommand(parent, model);
  const flags = command.helpInformation().split('\n').slice(1).join('\n').trim();
  const defaults = Object.entries(model.defaults ?? {}).map(
    ([name, value]) => `${flagName(name)} defaults to ${value}.`,
  );
  return [[`${model.label}. ${model.story}`, ...defaults].join('\n'), flags].filter(Boolean).join('\n\n');
}

function readParams(parent: Command, model: Model, args: string[]): Record<string, unknown> {
  const [command, readFlags] = paramsCommand(parent, model);
  const { operands, unknown } = command.parseOptions(args);
  const [stray] = [...operands, ...unknown];
  if (stray !== undefined) {
    const own = Object.keys(model.params).map(flagName);
    const hint = didYouMean(stray.split('=')[0], [
      ...own,
      ...parent.options.flatMap(({ long }) => long ?? []),
    ]);
    const known =
      own.length > 0
        ? `The parameters of ${model.id} are ${own.join(', ')}.`
        : `${model.id} has no parameters.`;
    throw new InputError(`Unknown option ${quote(stray)}.${hint} ${known}`);
  }
  // A list of one number reads as that number.
  const asGiven = ([name, value]: [string, unknown]) => [
    name,
    model.params[name].kind === 'data' && typeof value === 'number' ? [value] : value,
  ];
  return Object.fromEntries(Object.entries(readFlags()).map(asGiven));
}

function addResampleFlags(command: Command, { resample }: Fields): () => unknown {
  const help = `${resample.help} Takes a fraction, or JSON such as '{"fraction": 0.5, "replace": false}'.`;
  command.addOption(new Option('--resample [value]', help).helpGroup('Walk:'));
  command.addOption(
    new Option('--no-resample', 'Turns off the resampling that --compat turns on.').helpGroup('Walk:'),
  );
  return () => {
    const given: unknown = command.getOptionValue('resample');
    const value = typeof given === 'string' ? valueFromText(resample, given) : given;
    return typeof value === 'number' ? { fraction: value } : value;
  };
}

export function define(command: Command): void {
  const { resample, ...fields } = walkFields();
  const readFlags = addFieldFlags(command, fields, 'Walk:');
  const readResample = addResampleFlags(command, { resample });
  const run = addRunOptions(command);
  command
    .usage('<model> [parameters of the model] [options]')
    .argument('[model]', 'One of the models below; normal if left out')
    .allowUnknownOption()
    .allowExcessArguments()
    .addHelpText('after', () => {
      const named = models.find((model) => model.id === command.args[0]);
      return `\n${named ? modelHelp(command, named) : `${modelList()}\n\n${examples}`}`;
    })
    .action(async () => {
      const args = [...command.args];
      const model = modelOf(args[0]?.startsWith('-') ? undefined : args.shift());
      const given = readFlags();
      const source = given.file === undefined ? undefined : 'file';
      const params = readParams(command, model, args);
      await run({ type: 'walk', model: model.id, source, ...given, resample: readResample(), params });
    });
}

import { Help, Option, type Command } from 'commander';
import { flagName, valueFromText } from '../../engine/spec/field-text.ts';
import type { Fields } from '../../engine/spec/fields.ts';
import { optionFor } from './field-flags.ts';

interface Model {
  readonly id: string;
  readonly params: Fields;
}

/** Gives the parameters that flags set, read as the model with this id declares them. They are not yet checked. */
export type ParamsReader = (id: unknown) => Record<string, unknown>;

/**
 * Gives a command the flags of models that may share parameter names. The model can be named after its flags, or
 * in a spec file, so each name is parsed once as text and gets its meaning when the model is known.
 * Call it last: a name that the command already uses keeps its meaning, and that parameter is set by `--params`.
 */
export function addModelFlags(command: Command, models: readonly Model[]): ParamsReader {
  const taken = new Set(command.options.map(({ long }) => long));
  const isFree = (name: string): boolean => !taken.has(flagName(name));
  const names = [...new Set(models.flatMap(({ params }) => Object.keys(params)))].filter(isFree);
  for (const flag of new Set(names.flatMap((name) => [flagName(name), `--${name}`])))
    command.addOption(new Option(`${flag} <value>`).hideHelp());

  const shownOptions = ({ id, params }: Model): Option[] =>
    Object.entries(params).map(([name, field]) => {
      const option = optionFor(name, field);
      if (!isFree(name)) option.flags = `--params '{"${name}": …}'`;
      return option.helpGroup(`Model ${id}:`);
    });
  command.configureHelp({
    visibleOptions: (shown) => [...new Help().visibleOptions(shown), ...models.flatMap(shownOptions)],
  });

  return (id) => {
    const fields = models.find((model) => model.id === id)?.params ?? {};
    const given = command.opts<Record<string, string | undefined>>();
    return Object.fromEntries(
      names.flatMap((name) => {
        const text = given[name];
        if (text === undefined) return [];
        // Another model's parameter stays in, so that the spec refuses it and lists the right ones.
        return [[name, Object.hasOwn(fields, name) ? valueFromText(fields[name], text) : text]];
      }),
    );
  };
}

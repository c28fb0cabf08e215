import { custom, type Field } from './fields.ts';
import { refuse } from './input-error.ts';

/** Text that must match a pattern. */
export function textLike(label: string, help: string, allowed: string, pattern: RegExp): Field<string> {
  return custom({
    kind: 'text',
    label,
    help,
    allowed,
    // A pattern in JSON Schema has no flags, so it could refuse what this one takes.
    schema: () => ({ type: 'string', minLength: pattern.test('') ? 0 : 1 }),
    parse(value, path) {
      if (typeof value === 'string' && pattern.test(value)) return value;
      throw refuse(path, value, allowed);
    },
  });
}

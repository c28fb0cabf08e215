import ts from 'typescript';
import { isRecord, type Field } from '../engine/spec/fields.ts';
import type { SchemaOf } from '../engine/spec/json-schema.ts';

const isField = (value: unknown): value is Field<unknown> =>
  isRecord(value) && typeof value.help === 'string' && typeof value.parse === 'function';

/** What a value holds by name: a group's fields, a model's parameters, or else its own properties. */
function membersOf(value: unknown): Record<string, unknown> {
  if (!isField(value)) return isRecord(value) ? { ...value, ...membersOf(value.params) } : {};
  const members = {};
  const collect: SchemaOf = {
    value: (field) => field.schema?.(collect) ?? {},
    object: (fields) => Object.assign(members, fields),
  };
  collect.value(value);
  return members;
}

function commentFor({ help, allowed, default: fallback }: Field<unknown>): string {
  const usual = fallback === undefined ? '' : ` Default \`${JSON.stringify(fallback)}\`.`;
  return `/** ${`${help} Takes ${allowed}.${usual}`.replaceAll('*/', '*\\/')} */\n`;
}

/**
 * Writes each field's help above its line in a module's declarations. The types of specs are mapped from those
 * lines, so an editor shows the help on hover.
 */
export function withFieldComments(declarations: string, exported: Record<string, unknown>): string {
  const file = ts.createSourceFile('module.d.ts', declarations, ts.ScriptTarget.Latest);
  let [text, copied] = ['', 0];
  const visit = (node: ts.Node, parent: unknown): void => {
    const isNamed = ts.isVariableDeclaration(node) || ts.isPropertySignature(node);
    const value = isNamed ? membersOf(parent)[node.name.getText(file)] : parent;
    if (ts.isPropertySignature(node) && isField(value)) {
      const start = node.getStart(file);
      const indent = ' '.repeat(file.getLineAndCharacterOfPosition(start).character);
      text += declarations.slice(copied, start) + commentFor(value) + indent;
      copied = start;
    }
    if (ts.isTupleTypeNode(node) && Array.isArray(value))
      node.elements.forEach((item, index) => visit(item, value[index]));
    else node.forEachChild((child) => visit(child, value));
  };
  for (const statement of file.statements.filter(ts.isVariableStatement)) visit(statement, exported);
  return text + declarations.slice(copied);
}

import type { Field, Fields } from './fields.ts';

export type JsonSchema = Readonly<Record<string, unknown>>;

/** Given to a field that is made of other fields, to describe them with. */
export interface SchemaOf {
  value(field: Field<unknown>): JsonSchema;
  object(fields: Fields): JsonSchema;
}

/** All that one type of spec may hold. */
export interface SpecDeclaration {
  readonly fields: Fields;
  /** The values of `model`, each with the fields of its `params`. */
  readonly models?: readonly { readonly id: string; readonly params: Fields }[];
  /** A list whose items may name a model of their own, and otherwise take the spec's. */
  readonly modelsAlsoIn?: string;
}

/** A field with a rule of its own and no `schema` takes anything here, and is left to the parser. */
const valueSchema = (field: Field<unknown>): JsonSchema => field.schema?.(schemaOf) ?? {};

const isRequired = (field: Field<unknown>): boolean =>
  !field.optional && field.default === undefined && field.kind !== 'seed';

function propertySchema(field: Field<unknown>): JsonSchema {
  const value = valueSchema(field);
  return {
    title: field.label,
    description: field.help,
    ...(field.default === undefined ? {} : { default: field.default }),
    ...(isRequired(field) ? value : { anyOf: [value, { type: 'null' }] }),
  };
}

function objectSchema(fields: Fields, more: JsonSchema = {}): JsonSchema {
  const entries = Object.entries(fields);
  const required = entries.filter(([, field]) => isRequired(field)).map(([name]) => name);
  return {
    type: 'object',
    properties: {
      ...more,
      ...Object.fromEntries(entries.map(([name, field]) => [name, propertySchema(field)])),
    },
    ...(required.length > 0 ? { required } : {}),
    additionalProperties: false,
  };
}

const schemaOf: SchemaOf = { value: valueSchema, object: objectSchema };

const having = (properties: JsonSchema): JsonSchema => ({ type: 'object', properties });
const where = (name: string, value: string): JsonSchema => ({
  ...having({ [name]: { const: value } }),
  required: [name],
});
const eachItem = (items: JsonSchema): JsonSchema => ({
  if: { type: 'array' },
  then: { type: 'array', items },
});
const noModel = having({ model: { type: 'null' } });
const reference = (name: string): JsonSchema => ({ $ref: `#/definitions/${name}` });

function definitionsOf(type: string, { fields, models = [], modelsAlsoIn }: SpecDeclaration): JsonSchema {
  const rules = models.flatMap(({ id }) => {
    const named = where('model', id);
    const chosen = id === fields.model.default ? { anyOf: [named, noModel] } : named;
    const then = having({ params: { anyOf: [reference(`${type}.${id}`), { type: 'null' }] } });
    if (!modelsAlsoIn) return [{ if: chosen, then }];
    return [
      { if: chosen, then: { allOf: [then, having({ [modelsAlsoIn]: eachItem({ if: noModel, then }) })] } },
      having({ [modelsAlsoIn]: eachItem({ if: named, then }) }),
    ];
  });
  const $schema = { description: 'Where an editor finds this schema.', type: ['string', 'null'] };
  return {
    [type]: { ...objectSchema(fields, { $schema }), ...(rules.length > 0 ? { allOf: rules } : {}) },
    ...Object.fromEntries(models.map(({ id, params }) => [`${type}.${id}`, objectSchema(params)])),
  };
}

/**
 * Draft 7, which editors know best. It branches with `if`, not `oneOf`, so that a validator reports only the
 * faults of the type and model that were chosen.
 */
export function specSchema(declarations: Readonly<Record<string, SpecDeclaration>>): JsonSchema {
  const types = Object.keys(declarations);
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Meander spec',
    ...having({ type: { description: 'What to simulate.', enum: types } }),
    required: ['type'],
    allOf: types.map((type) => ({ if: where('type', type), then: reference(type) })),
    definitions: Object.fromEntries(
      types.flatMap((type) => Object.entries(definitionsOf(type, declarations[type]))),
    ),
  };
}

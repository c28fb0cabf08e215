import { choice, flag, group, optional, text, type Field } from '../../spec/fields.ts';
import type { Inputs } from '../../spec/inputs.ts';

/** What a column can be taken for. `clock`, `month` and `day` complete a `time` that is spread over columns. */
export const roles = [
  'time',
  'clock',
  'month',
  'day',
  'open',
  'high',
  'low',
  'close',
  'adjusted',
  'volume',
  'symbol',
  'splits',
] as const;
export type Role = (typeof roles)[number];

export const barRoles = ['open', 'high', 'low', 'close'] as const;
export const valueRoles = [...barRoles, 'adjusted', 'volume'] as const;
export type ValueRole = (typeof valueRoles)[number];

/** The position of each column that is read, from 0. */
export type Columns = Partial<Record<Role, number>>;

export type DateOrder = 'dmy' | 'mdy' | 'ymd';
export type DecimalMark = 'point' | 'comma';

/** Answers for what a price file leaves open. Most files need none. */
export type ReadOptions = Inputs<typeof readFields>;

const name = (label: string, help: string): Field<string | undefined> =>
  optional(text({ label, help, maxLength: 200 }));

type ColumnField = Field<string | undefined, string | number | undefined>;

function columnField(role: Role): ColumnField {
  const field = name(role, 'A heading, a column number from 1, or none.');
  return {
    ...field,
    schema: (of) => ({ anyOf: [of.value(field), { type: 'number' }] }),
    parse: (value, path) => field.parse(typeof value === 'number' ? `${value}` : value, path),
  };
}

const columnsField = group(
  Object.fromEntries(roles.map((role) => [role, columnField(role)])) as Record<Role, ColumnField>,
  {
    label: 'Columns',
    help: `Which column holds what, by heading, number or none: close=Last,volume=7. Roles: ${roles.join(', ')}.`,
  },
);

const pairs = /^\w+=/;

/** On a command line, `close=Last,volume=7` is easier than JSON. */
const fromPairs = (value: unknown): unknown =>
  typeof value === 'string' && pairs.test(value)
    ? Object.fromEntries(value.split(/, ?(?=\w+=)/).map((pair) => pair.split(/=(.*)/s, 2)))
    : value;

export const readFields = {
  dateOrder: optional(
    choice(['dmy', 'mdy', 'ymd'], { label: 'Date order', help: 'The order in dates such as 01/02/2024.' }),
  ),
  decimal: optional(
    choice(['point', 'comma'], { label: 'Decimal mark', help: 'The mark in numbers such as 1,250.' }),
  ),
  adjusted: optional(flag({ label: 'Adjusted close', help: 'Scale the prices to the adjusted close.' })),
  symbol: name('Symbol', 'The series to take from a file that holds several.'),
  sheet: name('Sheet', 'The worksheet to take from a workbook.'),
  columns: optional({
    ...columnsField,
    schema: (of) => ({ anyOf: [of.value(columnsField), { type: 'string', pattern: pairs.source }] }),
    parse: (value, path) => columnsField.parse(fromPairs(value), path),
  }),
};

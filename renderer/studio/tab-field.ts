import { text, type Field } from '../../engine/spec/fields.ts';

/** Any text: which tabs there are depends on the run, and `ViewTabs` shows the first for an unknown id. */
export const tabField = (first: string): Field<string> =>
  text({ label: 'Tab', help: 'The id of the open tab.', default: first });

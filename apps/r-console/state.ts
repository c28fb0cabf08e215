import { text, type Values } from '../../engine/spec/fields.ts';
import { nullable } from '../../engine/spec/normalize.ts';
import type { Studio, StudioDefinition } from '../../renderer/studio/studio.ts';

const viewFields = {
  script: nullable(
    text({
      label: 'Script',
      help: 'Text once the user has edited or run it. Until then, an example that suits the data stands in.',
      maxLength: Infinity,
    }),
  ),
};

export type ConsoleView = Values<typeof viewFields>;
export type ConsoleStudio = Studio<object, ConsoleView>;

export const definition: StudioDefinition<ConsoleView> = {
  page: 'r-console',
  name: 'Untitled script',
  spec: { type: 'walk', model: 'normal', seed: 1, walks: 40, steps: 200, params: { mu: 0, sd: 1 } },
  viewFields,
};

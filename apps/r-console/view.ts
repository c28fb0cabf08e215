import type { Studio, StudioDefinition } from '../../renderer/studio/studio.ts';

export interface ConsoleView {
  /** Text once the user has edited or run it. Until then, an example that suits the data stands in. */
  readonly script: unknown;
}

export type ConsoleStudio = Studio<object, ConsoleView>;

export const definition: StudioDefinition<ConsoleView> = {
  page: 'r-console',
  name: 'Untitled script',
  spec: { type: 'walk', model: 'normal', seed: 1, walks: 40, steps: 200, params: { mu: 0, sd: 1 } },
  view: { script: null },
};

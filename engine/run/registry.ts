import { choice, isRecord } from '../spec/fields.ts';
import { refuse } from '../spec/input-error.ts';
import type { Presentation, Simulation, SpecType } from './simulation.ts';

interface Entry {
  simulation(): Promise<{ simulation: Simulation }>;
  presentation(): Promise<{ presentation: Presentation<never> }>;
}

// Loaded on demand: a run pays only for its own type.
const registry: Record<SpecType, Entry> = {
  walk: {
    simulation: () => import('../walks/simulation.ts'),
    presentation: () => import('../walks/views/presentation.ts'),
  },
  grid: {
    simulation: () => import('../grid/simulation.ts'),
    presentation: () => import('../grid/views/presentation.ts'),
  },
  market: {
    simulation: () => import('../market/simulation.ts'),
    presentation: () => import('../market/views/presentation.ts'),
  },
  prices: {
    simulation: () => import('../prices/simulation.ts'),
    presentation: () => import('../prices/views/presentation.ts'),
  },
  scenario: {
    simulation: () => import('../scenario/simulation.ts'),
    presentation: () => import('../scenario/views/presentation.ts'),
  },
};

const typeField = choice(Object.keys(registry) as SpecType[], { label: 'Type', help: 'What to simulate.' });

export function typeOf(spec: unknown): SpecType {
  if (!isRecord(spec)) throw refuse('', spec, 'an object such as {"type": "walk"}');
  return typeField.parse(spec.type, 'type');
}

export async function loadSimulation(type: SpecType): Promise<Simulation> {
  return (await registry[type].simulation()).simulation;
}

export async function loadPresentation(type: SpecType): Promise<Presentation> {
  return (await registry[type].presentation()).presentation as Presentation;
}

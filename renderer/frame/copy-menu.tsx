import type { ReactElement } from 'react';
import { specAsCommand, specAsJson, specAsTypeScript } from '../../engine/spec/spec-text.ts';
import { MenuButton } from '../kit/menu.tsx';
import { showError, showToast } from '../kit/toast.tsx';

export interface CopyChoice<Spec> {
  readonly label: string;
  /** May throw, to say why this spec has no such form. */
  text(spec: Spec): string;
}

const standardChoices: CopyChoice<object>[] = [
  { label: 'CLI command', text: specAsCommand },
  { label: 'Spec', text: specAsJson },
  { label: 'TypeScript', text: specAsTypeScript },
];

export async function copyText(text: string, label: string): Promise<void> {
  await navigator.clipboard.writeText(text);
  showToast(`${label} copied`);
}

interface CopyMenuProps<Spec> {
  readonly spec: Spec | undefined;
  /** An entry with the label of a standard one replaces it. */
  readonly choices: readonly CopyChoice<Spec>[];
}

export function CopyMenu<Spec extends object>({ spec, choices }: CopyMenuProps<Spec>): ReactElement {
  const byLabel = new Map([...standardChoices, ...choices].map((choice) => [choice.label, choice]));
  const copy = async ({ label, text }: CopyChoice<Spec>): Promise<void> =>
    spec && copyText(text(spec), label);
  const entries = [...byLabel.values()].map((choice) => ({
    label: choice.label,
    onSelect: () => void copy(choice).catch(showError),
  }));
  return <MenuButton label="Copy as" tone="quiet" disabled={!spec} entries={entries} />;
}

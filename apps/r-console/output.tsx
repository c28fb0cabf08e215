import { memo, type ReactElement } from 'react';
import type { OutputLine } from '../../main/host/calls/r.ts';

/** One element for each stretch of lines of a kind, since a loop can print thousands a second. */
function stretchesOf(lines: readonly OutputLine[]): OutputLine[] {
  const stretches: { kind: OutputLine['kind']; text: string }[] = [];
  for (const { kind, text } of lines) {
    const last = stretches.at(-1);
    if (last?.kind === kind) last.text += `\n${text}`;
    else stretches.push({ kind, text });
  }
  return stretches;
}

export const Output = memo(function Output({
  lines,
  hint,
}: {
  readonly lines: readonly OutputLine[];
  readonly hint: string;
}): ReactElement {
  return (
    <div className="r-output" role="log" aria-label="Output" tabIndex={0}>
      <div>
        {lines.length === 0 && <p className="muted">{hint}</p>}
        {stretchesOf(lines).map(({ kind, text }, index) => (
          <pre key={index} className={`r-${kind}`}>
            {text}
          </pre>
        ))}
      </div>
    </div>
  );
});

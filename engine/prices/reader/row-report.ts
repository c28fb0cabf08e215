import { withCommas } from '../../numbers/format.ts';

interface Finding {
  count: number;
  /** Runs of consecutive lines. */
  readonly runs: [from: number, to: number][];
  readonly example?: string;
}

const maxRuns = 20;

/** Gathers what happened to which rows, as one sentence for each kind of trouble. */
export class RowReport {
  private readonly findings = new Map<string, Finding>();
  private readonly notes: string[] = [];
  private readonly unit: string;

  constructor(unit: string) {
    this.unit = unit;
  }

  /** A report that starts with this one's findings, and then goes its own way. */
  copy(): RowReport {
    const copy = new RowReport(this.unit);
    for (const [what, finding] of this.findings) copy.findings.set(what, structuredClone(finding));
    copy.notes.push(...this.notes);
    return copy;
  }

  place(line: number): string {
    return `${this.unit} ${line}`;
  }

  /** `what` has `#` where the number of rows goes: "Dropped # with no close". */
  add(what: string, line: number, example?: string): void {
    const finding = this.findings.get(what) ?? { count: 0, runs: [], example };
    this.findings.set(what, finding);
    finding.count++;
    const last = finding.runs.at(-1);
    if (last && line === last[1] + 1) last[1] = line;
    else if (last && line === last[0] - 1) last[0] = line;
    else if (finding.runs.length < maxRuns) finding.runs.push([line, line]);
  }

  /** A sentence about the table as a whole. */
  note(sentence: string): void {
    if (this.notes.length < maxRuns) this.notes.push(sentence);
  }

  sentences(): string[] {
    const aboutRows = [...this.findings].map(([what, { count, runs, example }]) => {
      const shown = runs.reduce((sum, [from, to]) => sum + to - from + 1, 0);
      const lines = runs
        .toSorted(([a], [b]) => a - b)
        .map(([from, to]) => (from === to ? from : to === from + 1 ? `${from}, ${to}` : `${from}–${to}`));
      const plural = count === 1 ? '' : 's';
      const more = count > shown ? ` and ${withCommas(count - shown)} more` : '';
      const rows = what.replace('#', `${withCommas(count)} row${plural}`);
      return `${rows}: ${this.unit}${plural} ${lines.join(', ')}${more}${example ? ` (${example})` : ''}.`;
    });
    return [...aboutRows, ...this.notes];
  }
}

/** A fault in what the user gave: a spec, a flag or a file. The CLI exits with 2; a form shows it by its field. */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** Dotted path of the offending field, such as `params.sd` or `stocks.2.startPrice`. */
  readonly field: string | undefined;

  constructor(message: string, field?: string) {
    super(message);
    this.field = field;
  }
}

const maxQuoteLength = 60;

/** A value as it reads in a message, cut short when long. */
export function quote(value: unknown): string {
  if (value === undefined) return 'nothing';
  const isPlain = typeof value === 'string' || typeof value === 'object';
  const text = isPlain ? JSON.stringify(value) : String(value);
  return text.length > maxQuoteLength ? `${text.slice(0, maxQuoteLength)}…` : text;
}

/** The standard refusal, which names the field, the value and what is allowed. */
export function refuse(field: string, value: unknown, allowed: string, hint = ''): InputError {
  return new InputError(`${field || 'The spec'} must be ${allowed}, but is ${quote(value)}.${hint}`, field);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

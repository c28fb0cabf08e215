import { InputError, messageOf } from '../spec/input-error.ts';

/** An error as it crosses a thread or the wire. */
export interface Fault {
  readonly name: string;
  readonly message: string;
  readonly field?: string;
  readonly stack?: string;
}

export function toFault(error: unknown): Fault {
  if (error instanceof InputError) return { name: error.name, message: error.message, field: error.field };
  if (error instanceof Error) return { name: error.name, message: error.message, stack: error.stack };
  return { name: 'Error', message: messageOf(error) };
}

export function fromFault({ name, message, field, stack }: Fault): Error {
  if (name === 'InputError') return new InputError(message, field);
  return Object.assign(new Error(message), { name }, stack === undefined ? {} : { stack });
}

import type { ZodType } from 'zod';
import type { Services } from '../main/host/services.ts';

export interface CallContext {
  readonly services: Services;
  /** Aborts when the page cancels or goes away. */
  readonly signal: AbortSignal;
  onProgress(fraction: number): void;
  onPartial(partial: unknown): void;
}

/** One request that the UI can make. Input and output are JSON plus typed arrays and non-finite numbers. */
export interface Call<Input, Output> {
  readonly input: ZodType<Input>;
  handle(input: Input, context: CallContext): Output | Promise<Output>;
}

export function call<Input, Output>(
  input: ZodType<Input>,
  handle: (input: Input, context: CallContext) => Output | Promise<Output>,
): Call<Input, Output> {
  return { input, handle };
}

import type { ZodType } from 'zod';
import type { Services } from './services.ts';

export interface CallContext<Own extends Services = Services> {
  readonly services: Own;
  /** Aborts when the page cancels or goes away. */
  readonly signal: AbortSignal;
  onProgress(fraction: number): void;
  onPartial(partial: unknown): void;
  onNotice(notice: string): void;
}

/** One request that the UI can make. Input and output are JSON plus typed arrays and non-finite numbers. */
export interface Call<Input, Output, Own extends Services = Services> {
  readonly input: ZodType<Input>;
  handle(input: Input, context: CallContext<Own>): Output | Promise<Output>;
}

type Declare<Own extends Services> = <Input, Output>(
  input: ZodType<Input>,
  handle: Call<Input, Output, Own>['handle'],
) => Call<Input, Output, Own>;

/** For a host's own calls, which use more than the service has. */
export const callOn =
  <Own extends Services>(): Declare<Own> =>
  (input, handle) => ({ input, handle });

export const call = callOn<Services>();

// The public API wherever JavaScript runs. main/library.ts adds what needs Node.
export * from './grid/public.ts';
export * from './market/public.ts';
export * from './prices/public.ts';
export * from './run/public.ts';
export * from './scenario/public.ts';
export { InputError } from './spec/input-error.ts';
export type { Seed } from './spec/seed.ts';
export * from './stats/public.ts';
export * from './walks/public.ts';

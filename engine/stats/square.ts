/** A product is rounded exactly on every runtime, which `** 2` need not be. */
export const square = (value: number): number => value * value;

/** The nearest value from `min` to `max`. If the bounds cross, `max` wins. */
export const clamp = (value: number, min: number, max: number): number => Math.min(max, Math.max(min, value));

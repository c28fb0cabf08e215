export const uniformKind = 0;
export const normalKind = 1;
export const exponentialKind = 2;
export type Kind = typeof uniformKind | typeof normalKind | typeof exponentialKind;

/**
 * Drops `discard` outputs of the SFC64 generator in `state` (a, b, c and the counter, each as its low then its
 * high 32 bits), then writes draws of one kind to `out[from…to − 1]`. Only normals take `mean` and `sd`.
 */
export type Filler = (
  kind: Kind,
  state: Int32Array,
  discard: number,
  out: Float64Array,
  from: number,
  to: number,
  mean: number,
  sd: number,
) => void;

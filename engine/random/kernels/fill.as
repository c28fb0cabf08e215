// AssemblyScript twin of script-filler.ts and ../ziggurat.ts: the same numbers, with 64-bit registers.
// After an edit, run `node build/generate-random.ts`.

@external("math", "exp") declare function exp(x: f64): f64;
@external("math", "log") declare function log(x: f64): f64;

// The memory map, in bytes. A ziggurat is 1025 edges, then 1025 heights.
export const stateAt: usize = 0;
export const normalAt: usize = 64;
export const exponentialAt: usize = 16512;
export const outputAt: usize = 32960;
const heightsAt: usize = 8200;

const ulp: f64 = 1.0 / 9007199254740992.0;

@inline function toUniform(bits: u64): f64 {
  return <f64><i64>((bits >> 11) | 1) * ulp;
}

function nextUniform(): f64 {
  const b = load<u64>(stateAt, 8);
  const c = load<u64>(stateAt, 16);
  const d = load<u64>(stateAt, 24);
  const bits = load<u64>(stateAt) + b + d;
  storeState(b ^ (b >> 11), c + (c << 3), rotl(c, 24) + bits, d + 1);
  return toUniform(bits);
}

@inline function storeState(a: u64, b: u64, c: u64, d: u64): void {
  store<u64>(stateAt, a);
  store<u64>(stateAt, b, 8);
  store<u64>(stateAt, c, 16);
  store<u64>(stateAt, d, 24);
}

function heightIn(layer: usize): f64 {
  const bottom = load<f64>(layer, heightsAt);
  return bottom + nextUniform() * (load<f64>(layer, heightsAt + 8) - bottom);
}

// A point beyond its layer's inner edge becomes a draw, or NaN when it is rejected.
function settleNormal(layer: usize, x: f64): f64 {
  if (layer != 0) return heightIn(normalAt + layer) < exp(-0.5 * x * x) ? x : NaN;
  const start = load<f64>(normalAt, 8);
  while (true) {
    const excess = -log(nextUniform()) / start;
    if (-2 * log(nextUniform()) > excess * excess) return copysign(start + excess, x);
  }
}

function settleExponential(layer: usize, x: f64): f64 {
  if (layer != 0) return heightIn(exponentialAt + layer) < exp(-x) ? x : NaN;
  return load<f64>(exponentialAt, 8) - log(nextUniform());
}

let stoppedLayer: usize = 0;
let stoppedPoint: f64 = 0;

// Inlined once for each kind, which is then a constant. Stops early at a point that needs settling, so that the
// loop holds no call and the state stays in registers.
@inline function run(kind: i32, from: usize, to: usize, mean: f64, sd: f64): usize {
  let a = load<u64>(stateAt);
  let b = load<u64>(stateAt, 8);
  let c = load<u64>(stateAt, 16);
  let d = load<u64>(stateAt, 24);
  let at = from;
  do {
    const bits = a + b + d++;
    a = b ^ (b >> 11);
    b = c + (c << 3);
    c = rotl(c, 24) + bits;
    if (kind == 0) {
      store<f64>(at, toUniform(bits), outputAt);
    } else {
      const layer = (<usize>bits & 1023) << 3;
      const x =
        kind == 1
          ? <f64>((<i64>bits >> 10) | 1) * ulp * load<f64>(layer, normalAt)
          : toUniform(bits) * load<f64>(layer, exponentialAt);
      if (kind == 1 ? abs(x) >= load<f64>(layer, normalAt + 8) : x >= load<f64>(layer, exponentialAt + 8)) {
        stoppedLayer = layer;
        stoppedPoint = x;
        break;
      }
      store<f64>(at, kind == 1 ? mean + sd * x : x, outputAt);
    }
    at += 8;
  } while (at < to);
  storeState(a, b, c, d);
  return at;
}

// Writes `count` draws (at least one) of a kind: 0 uniform, 1 normal, 2 exponential.
export function fill(kind: i32, discard: i32, count: i32, mean: f64, sd: f64): void {
  const end = <usize>count << 3;
  if (discard > 0) run(0, 0, <usize>discard << 3, 0, 1);
  let at: usize = 0;
  while (at < end) {
    at = kind == 0 ? run(0, at, end, 0, 1) : kind == 1 ? run(1, at, end, mean, sd) : run(2, at, end, 0, 1);
    if (at == end) return;
    const x = kind == 1 ? settleNormal(stoppedLayer, stoppedPoint) : settleExponential(stoppedLayer, stoppedPoint);
    store<f64>(at, kind == 1 ? mean + sd * x : x, outputAt);
    if (!isNaN(x)) at += 8;
  }
}

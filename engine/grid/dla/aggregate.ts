import { nextWord, stateWords } from '../../random/word-generator.ts';
import type { GridSpec } from '../fields.ts';
import { addCell, walkerCapacity, type Growth } from '../growth.ts';
import { moveX, moveY, movesOf } from '../moves.ts';
import type { Report } from '../reporter.ts';
import { centreOf, isOnEdge } from '../seed-cells.ts';
import { walkerStreams, type OpenStream } from '../walker-streams.ts';
import { Clearance } from './clearance.ts';
import { jumpHalves, jumpTables, placeOnSide, type JumpTables } from './jumps.ts';

/** The gap in cells between the cluster and the launch circle, wide enough to hide the lattice's anisotropy. */
const launchGap = 24;
const launchRadius = (clusterRadius: number): number => clusterRadius + launchGap;
const returnRadius = (clusterRadius: number): number => 1.125 * launchRadius(clusterRadius);

/** Called with a particle's cell at its launch and after each move. */
export type Trace = (x: number, y: number) => void;

/**
 * Diffusion-limited aggregation (Witten and Sander 1981) on the lattice. No particle is ever dropped: one
 * that strays is put back on the launch circle where its walk would have returned.
 */
export class Aggregate {
  /** The moves of the last particle released. A jump is one move. */
  moves = 0;
  // The particle, on the clearance map.
  #x = 0;
  #y = 0;
  #radius = 0;
  readonly #state = new Int32Array(stateWords);
  readonly #clearance: Clearance;
  readonly #tables: JumpTables;
  readonly #open: OpenStream;
  readonly #middle: number;
  /** From a grid coordinate to the map's. */
  readonly #shift: number;
  readonly #wayMask: number;
  readonly #stickiness: number;

  constructor({ seed, size, neighborhood, stickiness }: GridSpec, run: number) {
    this.#clearance = new Clearance(neighborhood, returnRadius(size * Math.SQRT1_2));
    this.#tables = jumpTables(neighborhood);
    this.#open = walkerStreams(seed, run);
    this.#middle = this.#clearance.width >> 1;
    this.#shift = this.#middle - centreOf(size);
    this.#wayMask = movesOf[neighborhood].count - 1;
    this.#stickiness = stickiness;
  }

  get x(): number {
    return this.#x - this.#shift;
  }

  get y(): number {
    return this.#y - this.#shift;
  }

  add(x: number, y: number): void {
    const dx = x + this.#shift - this.#middle;
    const dy = y + this.#shift - this.#middle;
    this.#radius = Math.max(this.#radius, Math.sqrt(dx * dx + dy * dy));
    this.#clearance.add(x + this.#shift, y + this.#shift);
  }

  /** Walks a particle until it sticks, at (`x`, `y`). The cell is not added. */
  release(particle: number, trace?: Trace): void {
    this.#open(this.#state, 0, particle);
    this.moves = 0;
    this.#landOnCircle(0, 0);
    for (;;) {
      trace?.(this.x, this.y);
      if (!this.#walk(trace === undefined ? 1 << 29 : 1)) continue;
      if (this.#stickiness === 1 || this.#uniform() < this.#stickiness) return;
      this.#stepAside();
    }
  }

  #uniform(): number {
    return nextWord(this.#state, 0) / 2 ** 32 + 0.5;
  }

  /** Makes up to `limit` moves. Tells whether it stopped, without a move, on a sticky cell. */
  #walk(limit: number): boolean {
    const clearance = this.#clearance;
    const tables = this.#tables;
    const state = this.#state;
    const middle = this.#middle;
    const farthest = Math.floor(returnRadius(this.#radius));
    let x = this.#x;
    let y = this.#y;
    let moves = 0;
    for (; moves < limit; moves++) {
      const dx = x - middle;
      const dy = y - middle;
      if (dx * dx + dy * dy > farthest * farthest) {
        this.#landOnCircle(dx, dy);
        x = this.#x;
        y = this.#y;
        continue;
      }
      const jump = clearance.jumpFrom(x, y);
      if (jump < 0) break;

      const word = nextWord(state, 0);
      const out = jumpHalves[jump] * (1 - (word & 2));
      const along = placeOnSide(tables, jump, word) * (1 - ((word >> 1) & 2));
      const swap = (out ^ along) & -(word & 1);
      x += out ^ swap;
      y += along ^ swap;
    }
    this.#x = x;
    this.#y = y;
    this.moves += moves;
    return moves < limit;
  }

  /** A particle that touches and does not stick moves to a neighbour that is not black. */
  #stepAside(): void {
    let direction: number;
    do direction = nextWord(this.#state, 0) & this.#wayMask;
    while (this.#clearance.isBlack(this.#x + moveX[direction], this.#y + moveY[direction]));
    this.#x += moveX[direction];
    this.#y += moveY[direction];
    this.moves++;
  }

  /**
   * Puts the particle where a walk from (dx, dy) first meets the launch circle; (0, 0) stands for infinity.
   * That is a uniform point z of the unit circle, moved to (z + a) / (1 + āz), where a is the start's
   * reflection in the circle.
   */
  #landOnCircle(dx: number, dy: number): void {
    let u: number, v: number, norm: number;
    do {
      u = 2 * this.#uniform() - 1;
      v = 2 * this.#uniform() - 1;
      norm = u * u + v * v;
    } while (norm > 1 || norm === 0);
    const zx = (u * u - v * v) / norm;
    const zy = (2 * u * v) / norm;

    const radius = launchRadius(this.#radius);
    const reflect = radius / Math.max(1, dx * dx + dy * dy);
    // On the unit circle 1 + āz is z times the conjugate of z + a, so the image is (z + a)² z̄ / |z + a|².
    const sx = zx + reflect * dx;
    const sy = zy + reflect * dy;
    const scale = radius / (sx * sx + sy * sy);
    const qx = (sx * sx - sy * sy) * scale;
    const qy = 2 * sx * sy * scale;
    // Stochastic rounding keeps the mean position on the circle.
    this.#x = Math.floor(this.#middle + qx * zx + qy * zy + this.#uniform());
    this.#y = Math.floor(this.#middle + qy * zx - qx * zy + this.#uniform());
  }
}

/** A jump takes about as long as this many plain steps. */
const stepsPerJump = 10;

/** Particles come one at a time, until enough have stuck or the cluster reaches the edge. */
export function growAggregate(growth: Growth, report: Report): void {
  const { spec, cells, seedCount, steps } = growth;
  const aggregate = new Aggregate(spec, growth.run);
  for (let seed = 0; seed < seedCount; seed++) aggregate.add(cells.x[seed], cells.y[seed]);
  const particles = walkerCapacity(spec);
  for (let particle = 0; particle < particles; particle++) {
    aggregate.release(particle);
    const { x, y, moves } = aggregate;
    aggregate.add(x, y);
    addCell(growth, x, y, particle);
    steps[particle] = moves;
    if (isOnEdge(x, y, spec.size)) return;
    report(moves * stepsPerJump, particle / particles);
  }
}

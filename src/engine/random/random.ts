import seedrandom from 'seedrandom';
import { serializable } from '../snapshot.js';
import { bell, edges, heights, LAYERS, TAIL_START } from './ziggurat.js';

/** xoshiro128** (Blackman and Vigna, 2018), with normal numbers by the ziggurat. */
export class Random {
  private readonly state: Int32Array;
  private readonly single = new Float64Array(1);

  private constructor(state: Int32Array) {
    this.state = state;
  }

  /** Different `stream` names give unrelated sequences for one seed. */
  static fromSeed(seed: number, stream = 'search'): Random {
    const source = seedrandom(`${seed}:${stream}`);
    return new Random(Int32Array.from({ length: 4 }, () => source.int32()));
  }

  /** The generator numbered `index` in a family that this one names. This one does not advance. */
  derive(index: number): Random {
    const state = new Int32Array(4);
    let carry = scramble(index | 0) ^ Math.floor(index / 2 ** 32);
    for (let i = 0; i < 4; i++) {
      carry = scramble(carry + this.state[i]);
      state[i] = carry;
    }
    return new Random(state);
  }

  int32(): number {
    const s = this.state;
    const scaled = Math.imul(s[1], 5);
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = (s[3] << 11) | (s[3] >>> 21);
    return Math.imul((scaled << 7) | (scaled >>> 25), 9);
  }

  /** Uniform on the open interval (0, 1), so that its logarithm is finite. */
  uniform(): number {
    return ((this.int32() >>> 6) * 2 ** 26 + (this.int32() >>> 6) + 0.5) / 2 ** 52;
  }

  /** A whole number from 0 to `count` − 1. */
  below(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  exponential(): number {
    return -Math.log(this.uniform());
  }

  normal(): number {
    this.fillNormal(this.single, 1);
    return this.single[0];
  }

  fillNormal(out: Float64Array, count: number): void {
    const s = this.state;
    // An import would be looked up anew for every number.
    const widths = edges;
    const mask = LAYERS - 1;
    let i = 0;
    while (i < count) {
      // The generator is repeated here so that its state stays in registers.
      let s0 = s[0];
      let s1 = s[1];
      let s2 = s[2];
      let s3 = s[3];
      let layer = 0;
      let x = 0;
      while (i < count) {
        const scaled = Math.imul(s1, 5);
        const bits = Math.imul((scaled << 7) | (scaled >>> 25), 9);
        const shifted = s1 << 9;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = (s3 << 11) | (s3 >>> 21);
        layer = bits & mask;
        x = ((bits >> 7) + 0.5) * 2 ** -24 * widths[layer];
        if (Math.abs(x) >= widths[layer + 1]) break;
        out[i++] = x;
      }
      s[0] = s0;
      s[1] = s1;
      s[2] = s2;
      s[3] = s3;
      if (i === count) return;
      if (layer === 0) out[i++] = Math.sign(x) * this.normalTail();
      else if (heights[layer] + this.uniform() * (heights[layer + 1] - heights[layer]) < bell(x))
        out[i++] = x;
    }
  }

  private normalTail(): number {
    for (;;) {
      const excess = this.exponential() / TAIL_START;
      if (2 * this.exponential() > excess * excess) return TAIL_START + excess;
    }
  }
}
serializable('Random', Random);

/** A one-to-one mix of 32 bits: the finalizer of MurmurHash3. */
function scramble(bits: number): number {
  let mixed = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

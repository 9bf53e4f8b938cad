// A journal is a series of frames of 64-bit floats: a length, a checksum, a serial number, and entries. A number is
// the value of the next evaluation, which has no constraints. NaN starts any other entry: a tag, a serial, its data.
import type { SettledAnswer } from '../../solve/evaluators/answer-collector.js';
import { type Measurement, NONE } from '../../solve/outcome.js';

/** A frame's length, checksum and serial number. */
const HEADER = 3;
const Tag = { measured: 0, failed: 1, discarded: 2, pointHash: 3 } as const;

/** The hash of a point shows a replay that has taken another path. */
export type JournalEntry = { serial: number } & ({ answer: SettledAnswer } | { pointHash: number });

/** FNV-1a, a word at a time. */
export function hashNumbers({ buffer, byteOffset, length }: Float64Array): number {
  const words = new Int32Array(buffer, byteOffset, 2 * length);
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < words.length; i++) {
    hash = Math.imul(hash ^ words[i], 0x01000193);
    hash ^= hash >>> 15;
  }
  return hash;
}

/** Collects entries for one frame. */
export class FrameBuilder {
  /** Of the latest answer. */
  lastSerial = -1;
  #numbers = new Float64Array(4096);
  #length = HEADER;

  constructor() {
    this.#numbers[2] = this.lastSerial;
  }

  get isEmpty(): boolean {
    return this.#length === HEADER;
  }

  /** For the empty first frame of a journal that lacks the answers up to this one. */
  startAfter(serial: number): void {
    this.lastSerial = this.#numbers[2] = serial;
  }

  addMeasured(serial: number, { value, inequalities, equalities }: Measurement): void {
    const count = inequalities.length + equalities.length;
    if (count === 0 && serial === this.lastSerial + 1 && !Number.isNaN(value)) {
      this.#reserve(1)[this.#length++] = value;
    } else {
      const numbers = this.#begin(Tag.measured, serial, 3 + count);
      let at = this.#length;
      numbers[at++] = value;
      numbers[at++] = inequalities.length;
      numbers[at++] = equalities.length;
      for (let k = 0; k < inequalities.length; k++) numbers[at++] = inequalities[k];
      for (let k = 0; k < equalities.length; k++) numbers[at++] = equalities[k];
      this.#length = at;
    }
    this.lastSerial = serial;
  }

  add(serial: number, answer: SettledAnswer): void {
    if (answer.kind === 'measured') this.addMeasured(serial, answer);
    else this.#begin(Tag[answer.kind], serial, 0);
    this.lastSerial = serial;
  }

  addPointHash(serial: number, hash: number): void {
    this.#begin(Tag.pointHash, serial, 1)[this.#length++] = hash;
  }

  /** The frame's bytes. The next frame starts empty. */
  take(): Uint8Array {
    const frame = this.#numbers.slice(0, this.#length);
    frame[0] = frame.length;
    frame[1] = hashNumbers(frame.subarray(2));
    this.#length = HEADER;
    this.#numbers[2] = this.lastSerial;
    return new Uint8Array(frame.buffer);
  }

  #begin(tag: number, serial: number, more: number): Float64Array {
    const numbers = this.#reserve(3 + more);
    numbers[this.#length++] = NaN;
    numbers[this.#length++] = tag;
    numbers[this.#length++] = serial;
    return numbers;
  }

  #reserve(count: number): Float64Array {
    if (this.#length + count > this.#numbers.length) {
      const larger = new Float64Array(2 * (this.#length + count));
      larger.set(this.#numbers);
      this.#numbers = larger;
    }
    return this.#numbers;
  }
}

/** The whole frames at the start of a file. What follows was cut short or is damaged. */
export function splitFrames(bytes: Uint8Array): Float64Array[] {
  const numbers = new Float64Array(Math.floor(bytes.length / 8));
  new Uint8Array(numbers.buffer).set(bytes.subarray(0, numbers.byteLength));
  const frames: Float64Array[] = [];
  for (let at = 0; ; at += numbers[at]) {
    const length = numbers[at];
    if (!Number.isInteger(length) || length < HEADER || at + length > numbers.length) return frames;
    const frame = numbers.subarray(at, at + length);
    if (frame[1] !== hashNumbers(frame.subarray(2))) return frames;
    frames.push(frame);
  }
}

export function* readEntries(frames: Float64Array[]): Generator<JournalEntry> {
  for (const frame of frames) {
    let lastSerial = frame[2];
    let at = HEADER;
    const take = (count: number): number[] => {
      at += count;
      return Array.from(frame.subarray(at - count, at));
    };
    while (at < frame.length) {
      const first = frame[at++];
      if (!Number.isNaN(first)) {
        const answer = { kind: 'measured', value: first, inequalities: NONE, equalities: NONE } as const;
        yield { serial: ++lastSerial, answer };
        continue;
      }
      const [tag, serial] = take(2);
      if (tag === Tag.pointHash) {
        yield { serial, pointHash: frame[at++] };
        continue;
      }
      lastSerial = serial;
      if (tag === Tag.measured) {
        const [value, inequalityCount, equalityCount] = take(3);
        const constraints = { inequalities: take(inequalityCount), equalities: take(equalityCount) };
        yield { serial, answer: { kind: 'measured', value, ...constraints } };
      } else yield { serial, answer: { kind: tag === Tag.failed ? 'failed' : 'discarded' } };
    }
  }
}

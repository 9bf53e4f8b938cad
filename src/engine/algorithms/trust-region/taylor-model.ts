import { BoxCox } from './box-cox.js';
import { type Shape, TaylorKernel } from './taylor-kernel.js';

/** A quadratic with no cross terms, which 2n points determine. */
const SEPARABLE: Shape = { length: 1e4, noise: 0, coupling: 1e-6 };
/** From a function that is far from quadratic to an exact one. */
const SHAPES: Shape[] = [
  ...[0.3, 1, 3, 10, 100, 1e4].map((length) => ({ length, noise: 0, coupling: 1 })),
  SEPARABLE,
];
const NOISES = [1e-6, 1e-4, 1e-2, 1];
/** What the likelihood's logarithm must gain: for noise, a transform, and a factor of e in length. Tuned on small budgets. */
const PENALTY = { noise: 4, transform: 1, length: 0.2 };
const USUAL_LENGTH = 3;

/** The model of one output, less its value at the centre. */
export class TaylorModel {
  readonly kernel: TaylorKernel;
  readonly transform: BoxCox;
  /** The unit of the kernel's deviations. */
  readonly scale: number;
  /** The negative logarithm of its posterior probability, less a constant. */
  readonly surprise: number;
  private readonly whitened: Float64Array;
  private weights: Float64Array | undefined;

  constructor(kernel: TaylorKernel, transform: BoxCox) {
    const { surprise, scale, whitened } = kernel.fit(transform.rises);
    this.kernel = kernel;
    this.transform = transform;
    this.scale = scale;
    this.whitened = whitened;
    const penalty =
      PENALTY.noise * Number(kernel.shape.noise > 0) +
      PENALTY.transform * Number(transform.exponent !== 1) +
      PENALTY.length * Math.abs(Math.log(kernel.shape.length / USUAL_LENGTH));
    this.surprise = surprise - transform.logSlope + penalty;
  }

  /** It writes the slopes there into `slopes`, which must be zero. */
  riseAt(at: Float64Array, slopes = new Float64Array(at.length)): number {
    this.weights ??= this.kernel.weights(this.whitened);
    return this.transform.invert(this.kernel.mean(this.weights, at, slopes), slopes);
  }

  deviationAt(at: Float64Array): number {
    return this.scale * this.kernel.deviation(at);
  }
}

/** Fits outputs at the same offsets, which should be about 1 long. They share the factored kernels. */
export class TaylorFitter {
  private readonly offsets: Float64Array[];
  private readonly kernels = new Map<string, TaylorKernel>();

  constructor(offsets: Float64Array[]) {
    this.offsets = offsets;
  }

  /** The likeliest shape and transform, and then the likeliest noise. `goal` is a rise that the model must be able to reach. */
  fit(rises: Float64Array, goal: number): TaylorModel | undefined {
    const transforms = BoxCox.allFor(rises, goal);
    const exact = likeliest(
      transforms.flatMap((transform) => SHAPES.map((shape) => this.model(shape, transform))),
    );
    const shape = exact?.kernel.shape ?? SHAPES[0];
    const transform = exact?.transform ?? transforms[0];
    // A bowl with noise is what a rugged function looks like from afar.
    const noisy = [shape, SEPARABLE].flatMap((one) => NOISES.map((noise) => ({ ...one, noise })));
    return likeliest([exact, ...noisy.map((one) => this.model(one, transform))]);
  }

  private model(shape: Shape, transform: BoxCox): TaylorModel | undefined {
    const key = `${shape.length} ${shape.noise} ${shape.coupling}`;
    const kernel = this.kernels.get(key) ?? new TaylorKernel(this.offsets, shape);
    this.kernels.set(key, kernel);
    return kernel.isUsable ? new TaylorModel(kernel, transform) : undefined;
  }
}

function likeliest(models: (TaylorModel | undefined)[]): TaylorModel | undefined {
  return models.reduce(
    (best, next) => (next && next.surprise < (best?.surprise ?? Infinity) ? next : best),
    undefined,
  );
}

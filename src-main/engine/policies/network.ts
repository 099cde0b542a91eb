import type { Random } from '../base/random';

/** Each layer's values for one input, kept for backpropagation. The last is the output. */
export type Tape = readonly Float64Array[];

export const weightCount = (sizes: readonly number[]): number =>
  sizes.slice(1).reduce((sum, size, i) => sum + size * (sizes[i] + 1), 0);

const RECTIFIER_LEAK = 0.05;

/** A small dense network with leaky rectifiers. Each unit's weights are followed by its bias. */
export class Network {
  readonly gradient: Float64Array;
  readonly #errors: Tape;

  constructor(
    readonly sizes: readonly number[],
    readonly weights: Float64Array,
  ) {
    this.gradient = new Float64Array(weights.length);
    this.#errors = this.newTape();
  }

  /**
   * Draws the weights by He initialisation, with biases of zero. The last layer is scaled down so that the
   * output starts near zero.
   */
  static random(sizes: readonly number[], random: Random): Network {
    const weights = sizes.slice(1).flatMap((size, layer) => {
      const inputs = sizes[layer];
      const isOutputLayer = layer === sizes.length - 2;
      const scale = Math.sqrt(2 / inputs) * (isOutputLayer ? 0.05 : 1);
      return Array.from({ length: size * (inputs + 1) }, (_, i) => {
        const isBias = i % (inputs + 1) === inputs;
        return isBias ? 0 : scale * random.normal();
      });
    });
    return new Network(sizes, Float64Array.from(weights));
  }

  newTape(): Tape {
    return this.sizes.map((size) => new Float64Array(size));
  }

  forward(input: ArrayLike<number>, tape: Tape): Float64Array {
    const { weights } = this;
    const last = tape.length - 1;
    for (let i = 0; i < input.length; i++) tape[0][i] = input[i];
    for (let layer = 1, at = 0; layer <= last; layer++) {
      const from = tape[layer - 1];
      const to = tape[layer];
      const count = from.length;
      for (let unit = 0; unit < to.length; unit++, at += count + 1) {
        let sum = weights[at + count];
        for (let i = 0; i < count; i++) sum += weights[at + i] * from[i];
        to[unit] = sum < 0 && layer < last ? RECTIFIER_LEAK * sum : sum;
      }
    }
    return tape[last];
  }

  /** Adds to `gradient`, given the loss's derivative by each output. */
  backward(tape: Tape, outputErrors: readonly number[]): void {
    const { weights, gradient } = this;
    const last = tape.length - 1;
    for (let i = 0; i < outputErrors.length; i++) this.#errors[last][i] = outputErrors[i];
    for (let layer = last, at = weights.length; layer > 0; layer--) {
      const from = tape[layer - 1];
      const errors = this.#errors[layer];
      const earlier = this.#errors[layer - 1].fill(0);
      const count = from.length;
      for (let unit = errors.length - 1; unit >= 0; unit--) {
        at -= count + 1;
        const error = tape[layer][unit] < 0 && layer < last ? RECTIFIER_LEAK * errors[unit] : errors[unit];
        gradient[at + count] += error;
        for (let i = 0; i < count; i++) {
          gradient[at + i] += error * from[i];
          earlier[i] += error * weights[at + i];
        }
      }
    }
  }
}

/** Adam (Kingma and Ba, 2015). Each call takes one step against the network's gradient, and clears it. */
export function adam({ weights, gradient }: Network): (rate: number) => void {
  // These are running means of the gradient and of its square, with β₁ = 0.9 and β₂ = 0.999.
  const mean = new Float64Array(weights.length);
  const square = new Float64Array(weights.length);
  let steps = 0;
  return (rate) => {
    steps++;
    const size = (rate * Math.sqrt(1 - 0.999 ** steps)) / (1 - 0.9 ** steps);
    for (let i = 0; i < weights.length; i++) {
      mean[i] += 0.1 * (gradient[i] - mean[i]);
      square[i] += 0.001 * (gradient[i] ** 2 - square[i]);
      weights[i] -= (size * mean[i]) / (Math.sqrt(square[i]) + 1e-8);
    }
    gradient.fill(0);
  };
}

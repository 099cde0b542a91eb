/**
 * Keeps results from one round of work to the next. Whatever two rounds in a row have not asked for is forgotten.
 * A key must hold everything that its result depends on.
 */
export class Memo {
  #current = new Map<string, unknown>();
  #previous = new Map<string, unknown>();
  #older = new Map<string, unknown>();
  #lastNumber = 0;
  readonly #numbers = new WeakMap<object, number>();

  /** With `keeps` false every result is worked out afresh, and no key is made. */
  constructor(private readonly keeps = true) {}

  get<Value>(makeKey: () => string, compute: () => Value): Value {
    if (!this.keeps) return compute();
    const key = makeKey();
    const kept = this.#current.get(key) ?? this.#previous.get(key) ?? this.#older.get(key);
    const value = (kept ?? compute()) as Value;
    this.#current.set(key, value);
    return value;
  }

  /** A short key that is the same for all values with the same JSON. */
  keyByContent(value: unknown): number {
    return this.get(
      () => `= ${JSON.stringify(value)}`,
      () => ++this.#lastNumber,
    );
  }

  /** A short key for this very object, which must never be changed. */
  keyByIdentity(value: object | undefined): number {
    if (!value) return 0;
    const number = this.#numbers.get(value) ?? ++this.#lastNumber;
    this.#numbers.set(value, number);
    return number;
  }

  startRound(): void {
    this.#older = this.#previous;
    this.#previous = this.#current;
    this.#current = new Map();
  }
}

export const NO_MEMO = new Memo(false);

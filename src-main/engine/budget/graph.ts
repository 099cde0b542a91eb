import { type Pins, TERM_IDS, type TermId } from './terms';

/** One number for the whole pass, or one for each sample. */
export type Value = number | Float64Array;

/** How one term gets its value. It sees only the inputs that it declares. */
export interface Rule {
  readonly id: TermId;
  /** One line for display; for a given value, where it came from. */
  readonly formula: string;
  readonly inputs: readonly TermId[];
  readonly evaluate: (inputs: readonly Value[]) => Value;
}

export const PINNED = 'pinned';

type Numbers<Ids extends readonly TermId[]> = { -readonly [Index in keyof Ids]: number };

export function given(id: TermId, value: Value, source = 'given'): Rule {
  return { id, formula: source, inputs: [], evaluate: () => value };
}

export function derived<const Ids extends readonly TermId[]>(
  id: TermId,
  formula: string,
  inputs: Ids,
  compute: (...values: Numbers<Ids>) => number,
): Rule {
  return { id, formula, inputs, evaluate: (values) => overSamples(compute as Compute, values) };
}

/** As `derived`, where the budget lacks some of the inputs. The formula is given 0 for each of those. */
export function derivedWithAbsent<const Ids extends readonly TermId[]>(
  id: TermId,
  formula: string,
  allInputs: Ids,
  absent: readonly TermId[],
  compute: (...values: Numbers<Ids>) => number,
): Rule {
  const inputs = allInputs.filter((input) => !absent.includes(input));
  const withZeros = (values: readonly Value[]): Value[] =>
    allInputs.map((input) => values[inputs.indexOf(input)] ?? 0);
  return { id, formula, inputs, evaluate: (values) => overSamples(compute as Compute, withZeros(values)) };
}

/** For a model that is set up once from `settings`, which hold for the whole pass, and then run at each sample. */
export function prepared<const Settings extends readonly TermId[], const Ids extends readonly TermId[]>(
  id: TermId,
  formula: string,
  settings: Settings,
  inputs: Ids,
  prepare: (...values: Numbers<Settings>) => (...values: Numbers<Ids>) => number,
): Rule {
  return {
    id,
    formula,
    inputs: [...inputs, ...settings],
    evaluate: (values) => {
      const fixed = values.slice(inputs.length);
      if (fixed.some((value) => typeof value !== 'number'))
        throw new Error(`A setting of ${id} varies over the pass.`);
      return overSamples(prepare(...(fixed as Numbers<Settings>)) as Compute, values.slice(0, inputs.length));
    },
  };
}

type Compute = (...values: number[]) => number;

function overSamples(compute: Compute, values: readonly Value[]): Value {
  const varying = values.find((value) => typeof value !== 'number');
  if (!varying) return compute(...(values as number[]));
  const out = new Float64Array(varying.length);
  // A constant is a column of one, whose mask turns every index into 0.
  const columns = values.map((value) => (typeof value === 'number' ? Float64Array.of(value) : value));
  const masks = values.map((value) => (typeof value === 'number' ? 0 : -1));
  const [a, b, c, d, e, f] = columns;
  const [ma, mb, mc, md, me, mf] = masks;
  const count = out.length;
  // Spreading the arguments costs more than most formulas do, so each common number of inputs has its own loop.
  if (columns.length === 1) for (let i = 0; i < count; i++) out[i] = compute(a[i]);
  else if (columns.length === 2) for (let i = 0; i < count; i++) out[i] = compute(a[i & ma], b[i & mb]);
  else if (columns.length === 3)
    for (let i = 0; i < count; i++) out[i] = compute(a[i & ma], b[i & mb], c[i & mc]);
  else if (columns.length === 4)
    for (let i = 0; i < count; i++) out[i] = compute(a[i & ma], b[i & mb], c[i & mc], d[i & md]);
  else if (columns.length === 5)
    for (let i = 0; i < count; i++) out[i] = compute(a[i & ma], b[i & mb], c[i & mc], d[i & md], e[i & me]);
  else if (columns.length === 6)
    for (let i = 0; i < count; i++)
      out[i] = compute(a[i & ma], b[i & mb], c[i & mc], d[i & md], e[i & me], f[i & mf]);
  else for (let i = 0; i < count; i++) out[i] = compute(...columns.map((column, j) => column[i & masks[j]]));
  return out;
}

export const valueAt = (value: Value, sample: number): number =>
  typeof value === 'number' ? value : value[sample];

function asSeries(value: Value, length: number): Float64Array {
  return typeof value === 'number' ? new Float64Array(length).fill(value) : value;
}

/** A graph of terms, each evaluated on demand over a whole pass and then kept. Changes make a copy. */
export class Budget {
  readonly #rules: ReadonlyMap<TermId, Rule>;
  readonly #values = new Map<TermId, Value>();

  constructor(rules: readonly Rule[]) {
    this.#rules = new Map(rules.map((rule) => [rule.id, rule]));
  }

  /** A copy with these rules added or replaced. It keeps every value that does not depend on them. */
  with(rules: readonly Rule[]): Budget {
    const next = new Budget([...this.#rules.values(), ...rules]);
    const changed = new Map<TermId, boolean>(rules.map(({ id }) => [id, true]));
    const isStale = (id: TermId): boolean => {
      const stale = changed.get(id) ?? this.rule(id).inputs.some(isStale);
      changed.set(id, stale);
      return stale;
    };
    for (const [id, value] of this.#values) if (!isStale(id)) next.#values.set(id, value);
    return next;
  }

  /** A copy with terms held at a value. A pin on a term that this budget lacks does nothing. */
  pinned(pins: Pins = {}): Budget {
    const rules = (Object.entries(pins) as [TermId, number][]).filter(([id]) => this.has(id));
    return rules.length === 0 ? this : this.with(rules.map(([id, value]) => given(id, value, PINNED)));
  }

  dependsOn(id: TermId, inputId: TermId): boolean {
    return this.rule(id).inputs.some((input) => input === inputId || this.dependsOn(input, inputId));
  }

  has(id: TermId): boolean {
    return this.#rules.has(id);
  }

  /** In the worksheet's order. */
  rules(): Rule[] {
    return TERM_IDS.flatMap((id) => this.#rules.get(id) ?? []);
  }

  rule(id: TermId): Rule {
    const rule = this.#rules.get(id);
    if (!rule) throw new Error(`This budget has no term ${id}.`);
    return rule;
  }

  value(id: TermId): Value {
    let value = this.#values.get(id);
    if (value === undefined) {
      const rule = this.rule(id);
      value = rule.evaluate(rule.inputs.map((input) => this.value(input)));
      this.#values.set(id, value);
    }
    return value;
  }

  at(id: TermId, sample = 0): number {
    return valueAt(this.value(id), sample);
  }

  series(id: TermId, length: number): Float64Array {
    return asSeries(this.value(id), length);
  }
}

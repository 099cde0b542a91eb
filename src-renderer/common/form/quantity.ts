type Conversions = Readonly<Record<string, (value: number) => number>>;

const times =
  (factor: number) =>
  (value: number): number =>
    value * factor;
const wattsToDbw =
  (watts: number) =>
  (value: number): number =>
    10 * Math.log10(value * watts);

function prefixed(names: readonly string[], baseInUnit: number): Conversions {
  const factors = { '': 1, k: 1e3, m: 1e6, g: 1e9 };
  return Object.fromEntries(
    names.flatMap((name) =>
      Object.entries(factors).map(([prefix, factor]) => [prefix + name, times(factor * baseInUnit)]),
    ),
  );
}

/** For each unit that a field is stored in, the other units that it takes, in lower case. */
const CONVERSIONS: Readonly<Record<string, Conversions>> = {
  GHz: prefixed(['hz'], 1e-9),
  MHz: prefixed(['hz'], 1e-6),
  kHz: prefixed(['hz'], 1e-3),
  Hz: prefixed(['hz'], 1),
  Mbaud: prefixed(['baud', 'bd', 'sym/s', 'sps'], 1e-6),
  kbaud: prefixed(['baud', 'bd', 'sym/s', 'sps'], 1e-3),
  'Mbit/s': prefixed(['bit/s', 'bps'], 1e-6),
  'kbit/s': prefixed(['bit/s', 'bps'], 1e-3),
  Gbit: { ...prefixed(['bit'], 1e-9), tbit: times(1000) },
  dBW: {
    dbm: (dbm) => dbm - 30,
    w: wattsToDbw(1),
    mw: wattsToDbw(1e-3),
    kw: wattsToDbw(1e3),
    megaw: wattsToDbw(1e6),
  },
  dBi: { db: times(1), dbic: times(1), dbd: (dbd) => dbd + 2.15 },
  m: { cm: times(0.01), mm: times(0.001), km: times(1000), ft: times(0.3048), in: times(0.0254) },
  km: { m: times(0.001), ft: times(0.0003048) },
  s: { ms: times(0.001), min: times(60), h: times(3600) },
  '°': { deg: times(1) },
  '°/s': { 'deg/s': times(1) },
  '': { '%': times(0.01) },
};

export type Parsed = { readonly value: number } | { readonly refusal: string };

/** A number in `unit`, from text as people type it: "8212.5 MHz", "2 W", "0,65". */
export function parseQuantity(text: string, unit: string): Parsed {
  const plain = text.trim().replaceAll('−', '-');
  if (/^[+-]?[1-9]\d{0,2},\d{3}(?!\d)/.test(plain)) {
    return { refusal: 'That comma could mark thousands or decimals. Leave it out, or use a point.' };
  }
  const match = /^([+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?)\s*([^\d\s.,].*)?$/i.exec(plain);
  if (!match) return { refusal: `Enter a number${unit ? `, in ${unit}` : ''}.` };
  // The one unit whose case matters here.
  const typedUnit = match[2] === 'MW' ? 'megaw' : (match[2] ?? unit).toLowerCase();
  const others = CONVERSIONS[unit] ?? {};
  if (typedUnit !== unit.toLowerCase() && !Object.hasOwn(others, typedUnit)) {
    return {
      refusal: `"${match[2]}" is not a unit for this. ${unit ? `Give it in ${unit}` : 'Give a plain number'}.`,
    };
  }
  const number = Number(match[1].replace(',', '.'));
  const value = typedUnit === unit.toLowerCase() ? number : Number(others[typedUnit](number).toPrecision(12));
  return Number.isFinite(value) ? { value } : { refusal: 'Enter a value above zero.' };
}

/** Decimal degrees, or degrees, minutes and seconds, with a sign or with one of `hemispheres` ("NS" or "EW"). */
export function parseCoordinate(text: string, hemispheres: 'NS' | 'EW'): Parsed {
  const refusal = `Enter degrees such as -33.15 or 33° 09′ 00″ ${hemispheres[1]}.`;
  const match = /^([NSEW])?\s*([+-])?([\d\s.,°º:'′’"″”]+?)\s*([NSEW])?$/.exec(
    text.trim().toUpperCase().replaceAll('−', '-'),
  );
  if (!match) return { refusal };
  const [, before, sign, body, after] = match;
  const hemisphere = before ?? after;
  const parts = body
    .split(/[^\d.,]+/)
    .filter(Boolean)
    .map((part) => Number(part.replace(',', '.')));
  const isSound = (part: number, i: number): boolean =>
    (i === 0 ? part >= 0 : part < 60) && (i === parts.length - 1 || Number.isInteger(part));
  if (parts.length === 0 || parts.length > 3 || !parts.every(isSound) || (before && after))
    return { refusal };
  if (hemisphere && !hemispheres.includes(hemisphere))
    return { refusal: `Use ${hemispheres[0]} or ${hemispheres[1]} here.` };
  if (hemisphere && sign === '-') return { refusal: 'Give a minus sign or a letter, not both.' };
  const degrees = Number(parts.reduce((sum, part, i) => sum + part / 60 ** i, 0).toFixed(8));
  return { value: sign === '-' || hemisphere === hemispheres[1] ? -degrees : degrees };
}

/** Hours, from "10:30" or "10.5". */
export function parseClockHours(text: string): Parsed {
  const match = /^(\d{1,2}):([0-5]\d)$/.exec(text.trim());
  return match
    ? { value: Number((Number(match[1]) + Number(match[2]) / 60).toFixed(5)) }
    : parseQuantity(text, 'h');
}

/** "2026-08-17 06:00", with or without the time or its seconds, as UTC. */
export function parseUtcText(text: string): number | undefined {
  const match = /^(\d{4}-\d\d-\d\d)(?:[ T]+(\d\d:\d\d)(:\d\d)?)?\s*(?:Z|UTC)?$/i.exec(text.trim());
  const written = match && `${match[1]}T${match[2] ?? '00:00'}${match[3] ?? ':00'}.000Z`;
  const timeMs = Date.parse(written ?? '');
  // Date.parse takes 31 February for a day in March.
  return timeMs >= Date.UTC(1957, 0) &&
    timeMs < Date.UTC(2200, 0) &&
    new Date(timeMs).toISOString() === written
    ? timeMs
    : undefined;
}

export const UTC_ADVICE = 'Enter a time such as 2026-08-17 06:00.';

/** Where the satellite is through one pass, by one set of elements. Times given as text are ISO 8601, in UTC. */
export interface PassPointing {
  readonly elementsEpoch: string;
  readonly aos: string;
  readonly los: string;
  /** AOS and LOS, unless only a part of the pass is flown. */
  readonly contactStart: string;
  readonly contactEnd: string;
  readonly timesMs: readonly number[];
  readonly azimuthDeg: readonly number[];
  readonly elevationDeg: readonly number[];
  readonly rangeKm: readonly number[];
  readonly dopplerHz: readonly number[];
  /** Of what the plan sends at each time. It is null where nothing is sent, and empty where it is not worked out. */
  readonly marginDb: readonly (number | null)[];
}

/** The fields of a pass's view that say where the satellite is. */
interface ViewedPass {
  readonly newestPointing?: PassPointing;
  readonly plan: Pick<PassPointing, 'elementsEpoch' | 'aos' | 'los' | 'contactStart' | 'contactEnd'>;
  readonly timesMs: readonly number[];
  readonly azimuthDeg: readonly number[];
  readonly terms: readonly { readonly id: string; readonly value: number | readonly number[] }[];
}

/**
 * The pointing to use for a viewed pass. A draft's own figures already come from the newest elements. An approved
 * plan's do not, so its view carries the newest pointing beside them.
 */
export function pointingToUse({
  newestPointing,
  plan,
  timesMs,
  azimuthDeg,
  terms,
}: ViewedPass): PassPointing {
  if (newestPointing) return newestPointing;
  const series = (id: string): readonly number[] => {
    const value = terms.find((term) => term.id === id)?.value ?? [];
    return typeof value === 'number' ? timesMs.map(() => value) : value;
  };
  return {
    elementsEpoch: plan.elementsEpoch,
    aos: plan.aos,
    los: plan.los,
    contactStart: plan.contactStart,
    contactEnd: plan.contactEnd,
    timesMs,
    azimuthDeg,
    elevationDeg: series('elevationDeg'),
    rangeKm: series('rangeKm'),
    dopplerHz: series('dopplerHz'),
    marginDb: series('marginDb'),
  };
}

import presets from '../../resources/presets.json';
import type { Station } from '../../src-main/api/types';

type Antenna = Station['antenna'];

export const ANTENNA_KINDS = {
  dish: 'A dish',
  measuredDish: 'A dish with a measured gain',
  gain: 'A Yagi, a helix or another with a stated gain',
} as const;
export type AntennaKind = keyof typeof ANTENNA_KINDS;

/** The kind that the figures show. While they fit the kind that was chosen, as empty fields do, that choice stands. */
export function antennaKind({ diameterM, gainDbi }: Antenna, chosen: AntennaKind = 'dish'): AntennaKind {
  if (chosen === 'measuredDish') return chosen;
  if (gainDbi !== undefined) return diameterM === undefined ? 'gain' : 'measuredDish';
  return diameterM === undefined ? chosen : 'dish';
}

/** A dish keeps its figures when it gains or loses a measured gain. Any other change is another antenna, and keeps none. */
export function figuresKept(antenna: Antenna, from: AntennaKind, to: AntennaKind): Antenna {
  return from === 'gain' || to === 'gain' ? {} : { ...antenna, gainDbi: undefined };
}

/** The antenna and receiver of a typical station. Its band replaces other typical bands, and joins those that were typed. */
export function typicalEquipment(presetIndex: number, bands: Station['bands'] = []): Record<string, unknown> {
  const { station } = presets[presetIndex];
  const typicalBands = presets.flatMap((preset) => preset.station.bands);
  const typed = bands.filter(
    ({ fromGhz, toGhz }) => !typicalBands.some((band) => band.fromGhz === fromGhz && band.toGhz === toGhz),
  );
  return { ...station, bands: [...typed, ...station.bands] };
}

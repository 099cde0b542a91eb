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

/**
 * The antenna and receiver of a typical station, with its band added to the present ones. A band goes only if it came
 * with the typical antenna that is being replaced.
 */
export function typicalEquipment(
  presetIndex: number,
  { antenna, bands = [] }: Pick<Station, 'antenna' | 'bands'>,
): Record<string, unknown> {
  const { station } = presets[presetIndex];
  const replaced = presets.find(
    (preset) => JSON.stringify(preset.station.antenna) === JSON.stringify(antenna),
  );
  const typical = [...(replaced?.station.bands ?? []), ...station.bands];
  const kept = bands.filter(
    ({ fromGhz, toGhz }) => !typical.some((band) => band.fromGhz === fromGhz && band.toGhz === toGhz),
  );
  return { ...station, bands: [...kept, ...station.bands] };
}

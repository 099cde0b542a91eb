import { expect, it } from 'vitest';
import { antennaKind, typicalEquipment } from './antenna-kinds';

it.each([
  [{ gainDbi: 15 }, undefined, 'gain'],
  [{ diameterM: 3 }, 'gain', 'dish'],
  [{ diameterM: 3, gainDbi: 45 }, undefined, 'measuredDish'],
  [{ diameterM: 3 }, 'measuredDish', 'measuredDish'],
  [{}, 'gain', 'gain'],
])('takes %j, after the choice %s, for the kind %s', (antenna, chosen, kind) => {
  expect(antennaKind(antenna, chosen)).toBe(kind);
});

it('keeps a typed band when a typical antenna replaces another', () => {
  const typed = { fromGhz: 2.2, toGhz: 2.3 };
  const { antenna, bands } = typicalEquipment(2, {
    antenna: { gainDbi: 15 },
    bands: [{ fromGhz: 0.4, toGhz: 0.47 }, typed],
  });
  expect(antenna).toEqual({ diameterM: 3.7, efficiency: 0.6 });
  expect(bands).toEqual([typed, { fromGhz: 7.7, toGhz: 8.5 }]);
});

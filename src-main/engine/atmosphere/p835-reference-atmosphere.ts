// ITU-R P.835-6, the mean annual global reference atmosphere.

export interface Air {
  readonly temperatureK: number;
  /** Total: dry air and vapour. */
  readonly pressureHpa: number;
}

const LAYERS: readonly (readonly [baseKm: number, baseK: number, lapseKPerKm: number, baseHpa: number])[] = [
  [0, 288.15, -6.5, 1013.25],
  [11, 216.65, 0, 226.3226],
  [20, 216.65, 1, 54.7498],
  [32, 228.65, 2.8, 8.680422],
  [47, 270.65, 0, 1.109106],
  [51, 270.65, -2.8, 0.6694167],
  [71, 214.65, -2, 0.03956649],
];

export const STANDARD_VAPOUR_SCALE_KM = 2;

export function standardAir(heightKm: number): Air {
  const geopotentialKm = (6356.766 * heightKm) / (6356.766 + heightKm);
  if (geopotentialKm > 84.852) return upperAir(heightKm);
  const [baseKm, baseK, lapseKPerKm, baseHpa] = LAYERS.findLast(([km]) => km < geopotentialKm) ?? LAYERS[0];
  const temperatureK = baseK + lapseKPerKm * (geopotentialKm - baseKm);
  const pressureHpa =
    lapseKPerKm === 0
      ? baseHpa * Math.exp((-34.1632 * (geopotentialKm - baseKm)) / baseK)
      : baseHpa * (baseK / temperatureK) ** (34.1632 / lapseKPerKm);
  return { temperatureK, pressureHpa };
}

function upperAir(h: number): Air {
  return {
    temperatureK: h <= 91 ? 186.8673 : 263.1905 - 76.3232 * Math.sqrt(1 - ((h - 91) / 19.9429) ** 2),
    pressureHpa: Math.exp(
      95.571899 + h * (-4.011801 + h * (6.424731e-2 + h * (-4.78966e-4 + h * 1.340543e-6))),
    ),
  };
}

export function standardVapourDensityGPerM3(heightKm: number): number {
  return 7.5 * Math.exp(-heightKm / STANDARD_VAPOUR_SCALE_KM);
}

// ITU-R P.453-14.

export function vapourPressureHpa(vapourDensityGPerM3: number, temperatureK: number): number {
  return (vapourDensityGPerM3 * temperatureK) / 216.7;
}

export function wetRefractivity(vapourHpa: number, temperatureK: number): number {
  return (72 * vapourHpa) / temperatureK + (3.75e5 * vapourHpa) / temperatureK ** 2;
}

export function refractiveIndex(dryHpa: number, vapourHpa: number, temperatureK: number): number {
  return 1 + 1e-6 * ((77.6 * dryHpa) / temperatureK + wetRefractivity(vapourHpa, temperatureK));
}

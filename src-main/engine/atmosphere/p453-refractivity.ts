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

/** The vapour density in g/m³. It uses the saturation pressure over water, which is valid from −40 to +50 °C. */
export function vapourDensityFromHumidity(
  humidityPercent: number,
  temperatureK: number,
  pressureHpa: number,
): number {
  const t = temperatureK - 273.15;
  const enhancement = 1 + 1e-4 * (7.2 + pressureHpa * (0.032 + 5.9e-6 * t * t));
  const saturatedHpa = enhancement * 6.1121 * Math.exp(((18.678 - t / 234.5) * t) / (t + 257.14));
  return (2.167 * humidityPercent * saturatedHpa) / temperatureK;
}

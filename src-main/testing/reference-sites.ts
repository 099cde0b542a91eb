import { referenceBytes } from './reference-data';

export function referenceSites() {
  const file = JSON.parse(referenceBytes('itu/reference/sites.json'));
  const levels = (values, percents) =>
    [5, 10, 20, 30, 50].map((percent) => values[percents.indexOf(percent)]);
  return file.sites.map((site) => ({
    name: site.name,
    place: { latitudeDeg: site.lat_deg, longitudeDeg: site.lon_deg, altitudeM: site.alt_m },
    figures: {
      rainRateMmPerH: site.R001_mm_h,
      rainProbabilityPercent: site.rain_probability_pct,
      rainHeightKm: site.rain_height_km,
      wetRefractivity: site.N_wet,
      temperatureK: site.mean_temperature_K,
      vapourDensityGPerM3: levels(site.rho_g_m3, file.vapour_probabilities_pct),
      integratedVapourKgPerM2: levels(site.V_kg_m2, file.vapour_probabilities_pct),
      cloudLiquidKgPerM2: levels(site.L_kg_m2, file.cloud_probabilities_pct),
    },
  }));
}

export type TermGroup = 'Geometry' | 'Transmitter' | 'Climate' | 'Path' | 'Receiver' | 'Signal' | 'Modem';

export interface TermInfo {
  readonly group: TermGroup;
  readonly name: string;
  readonly symbol: string;
  readonly unit: string;
}

const term = (group: TermGroup, name: string, symbol: string, unit: string): TermInfo => ({
  group,
  name,
  symbol,
  unit,
});

/** Every term that a budget can hold, in the worksheet's order. */
export const TERMS = {
  elevationDeg: term('Geometry', 'Elevation', 'θ', '°'),
  apparentElevationDeg: term('Geometry', 'Apparent elevation', 'θa', '°'),
  rangeKm: term('Geometry', 'Range', 'd', 'km'),
  rangeRateKmPerS: term('Geometry', 'Range rate', 'v', 'km/s'),
  dopplerHz: term('Geometry', 'Doppler shift', 'Δf', 'Hz'),
  latitudeDeg: term('Geometry', 'Station latitude', 'φ', '°'),
  altitudeM: term('Geometry', 'Station altitude', 'hs', 'm'),

  frequencyGhz: term('Transmitter', 'Frequency', 'f', 'GHz'),
  tiltDeg: term('Transmitter', 'Polarisation tilt', 'τ', '°'),
  eirpDbw: term('Transmitter', 'EIRP', 'EIRP', 'dBW'),

  percent: term('Climate', 'Share of the year exceeded', 'p', '%'),
  temperatureK: term('Climate', 'Surface temperature', 'Ts', 'K'),
  pressureHpa: term('Climate', 'Surface pressure', 'Ps', 'hPa'),
  vapourDensityGPerM3: term('Climate', 'Vapour density', 'ρ', 'g/m³'),
  integratedVapourKgPerM2: term('Climate', 'Integrated vapour', 'V', 'kg/m²'),
  cloudLiquidKgPerM2: term('Climate', 'Cloud liquid', 'Lc', 'kg/m²'),
  rainRateMmPerH: term('Climate', 'Rain rate', 'R', 'mm/h'),
  rainHeightKm: term('Climate', 'Rain height', 'hR', 'km'),
  wetRefractivity: term('Climate', 'Wet refractivity', 'Nwet', 'N-units'),
  ductingPercent: term('Climate', 'Ducting in the worst month', 'pL', '%'),
  terrainDb: term('Climate', 'Terrain term', 'C0', 'dB'),

  fsplDb: term('Path', 'Free-space loss', 'FSPL', 'dB'),
  gasDb: term('Path', 'Gas', 'AG', 'dB'),
  cloudDb: term('Path', 'Cloud', 'AC', 'dB'),
  rainReferenceDb: term('Path', 'Rain at 0.01 %', 'A0.01', 'dB'),
  rainDb: term('Path', 'Rain', 'AR', 'dB'),
  scintillationDb: term('Path', 'Scintillation', 'AS', 'dB'),
  atmosphereDb: term('Path', 'Atmosphere, total', 'AT', 'dB'),

  diameterM: term('Receiver', 'Dish diameter', 'D', 'm'),
  efficiency: term('Receiver', 'Aperture efficiency', 'η', ''),
  gainDbi: term('Receiver', 'Antenna gain', 'G', 'dBi'),
  effectiveDiameterM: term('Receiver', 'Effective diameter', 'De', 'm'),
  skyNoiseK: term('Receiver', 'Sky noise', 'Tsky', 'K'),
  groundNoiseK: term('Receiver', 'Ground noise', 'Tground', 'K'),
  feedLossDb: term('Receiver', 'Feed loss', 'L', 'dB'),
  receiverNoiseK: term('Receiver', 'Receiver noise', 'Trx', 'K'),
  systemNoiseK: term('Receiver', 'System noise', 'Tsys', 'K'),
  gOverTDbPerK: term('Receiver', 'G/T', 'G/T', 'dB/K'),

  carrierDbw: term('Signal', 'Carrier at the flange', 'C', 'dBW'),
  cn0DbHz: term('Signal', 'C/N0', 'C/N0', 'dB-Hz'),

  symbolRateMbaud: term('Modem', 'Symbol rate', 'Rs', 'Mbaud'),
  rollOff: term('Modem', 'Roll-off', 'α', ''),
  bandwidthMhz: term('Modem', 'Bandwidth', 'B', 'MHz'),
  bitsPerSymbol: term('Modem', 'Spectral efficiency', 'ε', 'bit/symbol'),
  rateMbps: term('Modem', 'Bit rate', 'Rb', 'Mbit/s'),
  esn0Db: term('Modem', 'Es/N0', 'Es/N0', 'dB'),
  ebn0Db: term('Modem', 'Eb/N0', 'Eb/N0', 'dB'),
  thresholdDb: term('Modem', 'MODCOD threshold', 'Thr', 'dB'),
  marginDb: term('Modem', 'Margin', 'M', 'dB'),
} satisfies Record<string, TermInfo>;

export type TermId = keyof typeof TERMS;

export const TERM_IDS = Object.keys(TERMS) as TermId[];

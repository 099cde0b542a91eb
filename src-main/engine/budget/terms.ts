import { MAX_STAGES } from '../scenario/receiver';

export type TermGroup =
  | 'Geometry'
  | 'Transmitter'
  | 'Climate'
  | 'Path'
  | 'Ionosphere'
  | 'Receiver'
  | 'Signal'
  | 'Interference'
  | 'Modem'
  | 'Flux density';

export interface TermInfo {
  readonly group: TermGroup;
  readonly name: string;
  readonly symbol: string;
  readonly unit: string;
  /** What the term may be pinned to, and where the solver looks. */
  readonly range: readonly [low: number, high: number];
}

const group =
  (name: TermGroup) =>
  (title: string, symbol: string, unit: string, low: number, high: number): TermInfo => ({
    group: name,
    name: title,
    symbol,
    unit,
    range: [low, high],
  });

const geometry = group('Geometry');
const transmitter = group('Transmitter');
const climate = group('Climate');
const path = group('Path');
const ionosphere = group('Ionosphere');
const receiver = group('Receiver');
const signal = group('Signal');
const interference = group('Interference');
const modem = group('Modem');
const flux = group('Flux density');

export type StageTermId = `stage${1 | 2 | 3 | 4 | 5 | 6 | 7 | 8}${'GainDb' | 'NoiseFigureDb'}`;

const STAGE_TERMS = Object.fromEntries(
  Array.from({ length: MAX_STAGES }, (_, i) => i + 1).flatMap((n) => [
    [`stage${n}GainDb`, receiver(`Stage ${n} gain`, `G${n}`, 'dB', -60, 100)],
    [`stage${n}NoiseFigureDb`, receiver(`Stage ${n} noise figure`, `F${n}`, 'dB', 0, 60)],
  ]),
) as Record<StageTermId, TermInfo>;

/** Every term that a budget can hold, in the worksheet's order. The ids are part of the command line. */
export const TERMS = {
  elevationDeg: geometry('Elevation', 'θ', '°', 0, 90),
  azimuthDeg: geometry('Azimuth', 'Az', '°', 0, 360),
  apparentElevationDeg: geometry('Apparent elevation', 'θa', '°', 0, 90),
  orbitAltitudeKm: geometry('Orbit altitude', 'H', 'km', 80, 500_000),
  rangeKm: geometry('Range', 'd', 'km', 1, 1e6),
  rangeRateKmPerS: geometry('Range rate', 'v', 'km/s', -12, 12),
  dopplerHz: geometry('Doppler shift', 'Δf', 'Hz', -2e7, 2e7),
  offNadirDeg: geometry('Off-nadir angle', 'φn', '°', 0, 90),
  bodyAzimuthDeg: geometry('Azimuth about the nadir', 'αb', '°', -180, 180),
  latitudeDeg: geometry('Station latitude', 'φ', '°', -90, 90),
  altitudeM: geometry('Station altitude', 'hs', 'm', -500, 9000),

  frequencyGhz: transmitter('Frequency', 'f', 'GHz', 0.01, 350),
  tiltDeg: transmitter('Polarisation tilt', 'τ', '°', -90, 90),
  axialRatioDb: transmitter('Axial ratio of the wave', 'ARt', 'dB', 0, 60),
  maxPowerDbw: transmitter("Amplifier's limit", 'Pmax', 'dBW', -60, 60),
  minPowerDbw: transmitter('Least power', 'Pmin', 'dBW', -60, 60),
  targetCn0DbHz: transmitter("Power control's target", 'C/N0t', 'dB-Hz', -100, 200),
  powerDbw: transmitter('Transmit power', 'P', 'dBW', -60, 60),
  lineLossDb: transmitter('Line loss', 'Lt', 'dB', 0, 30),
  transmitGainDbi: transmitter('Transmit antenna gain', 'Gt', 'dBi', -30, 90),
  transmitErrorDeg: transmitter('Transmit pointing error', 'et', '°', 0, 90),
  transmitBeamwidthDeg: transmitter('Transmit beamwidth', 'θt', '°', 0.001, 360),
  transmitPointingDb: transmitter('Transmit pointing loss', 'Lpt', 'dB', 0, 30),
  eirpDbw: transmitter('EIRP', 'EIRP', 'dBW', -100, 150),

  percent: climate('Share of the year exceeded', 'p', '%', 0.001, 50),
  drawnPercent: climate('Simulated rain level', 'u', '%', 0, 100),
  drawnScintillation: climate('Simulated scintillation', 'y', 'σ', -20, 20),
  temperatureK: climate('Surface temperature', 'Ts', 'K', 180, 330),
  pressureHpa: climate('Surface pressure', 'Ps', 'hPa', 250, 1100),
  humidityPercent: climate('Relative humidity', 'U', '%', 0, 100),
  vapourDensityGPerM3: climate('Vapour density', 'ρ', 'g/m³', 0, 40),
  integratedVapourKgPerM2: climate('Integrated vapour', 'V', 'kg/m²', 0, 100),
  cloudLiquidKgPerM2: climate('Cloud liquid', 'Lc', 'kg/m²', 0, 10),
  meanRainMmPerH: climate("Hour's mean rain rate", 'Rh', 'mm/h', 0, 300),
  showerFactor: climate('Allowance for showers', 's', '', 0, 40),
  freezingLevelKm: climate('Freezing level', 'h0', 'km', -1, 8),
  rainRateMmPerH: climate('Rain rate', 'R', 'mm/h', 0, 300),
  rainHeightKm: climate('Rain height', 'hR', 'km', 0, 8),
  rainProbabilityPercent: climate('Probability of rain', 'P0', '%', 0, 70),
  wetPathPercent: climate('Probability of rain on the path', 'PR', '%', 0, 100),
  wetRefractivity: climate('Wet refractivity', 'Nwet', 'N-units', 0, 200),
  ductingPercent: climate('Ducting in the worst month', 'pL', '%', 0.01, 100),
  terrainDb: climate('Terrain term', 'C0', 'dB', 60, 90),

  patchBeamwidthDeg: path("Beamwidth of the satellite's patch", 'θp', '°', 1, 179),
  satellitePatternDb: path("Satellite's pattern", 'Ls', 'dB', 0, 100),
  fsplDb: path('Free-space loss', 'FSPL', 'dB', 0, 300),
  gasDb: path('Gas', 'AG', 'dB', 0, 300),
  cloudDb: path('Cloud', 'AC', 'dB', 0, 300),
  rainReferenceDb: path('Rain at 0.01 %', 'A0.01', 'dB', 0, 300),
  rainDb: path('Rain', 'AR', 'dB', 0, 300),
  scintillationDb: path('Scintillation', 'AS', 'dB', 0, 100),
  atmosphereDb: path('Atmosphere, total', 'AT', 'dB', 0, 300),
  xpdDb: path('Cross-polar discrimination', 'XPD', 'dB', -50, 99),

  verticalTecu: ionosphere('Vertical electron content', 'Nv', 'TECU', 0, 1000),
  slantTecu: ionosphere('Slant electron content', 'N', 'TECU', 0, 4000),
  groupDelayNs: ionosphere('Group delay', 'Δt', 'ns', 0, 1e8),
  faradayDeg: ionosphere('Faraday rotation, at most', 'Ω', '°', 0, 1e8),
  s4: ionosphere('Scintillation index', 'S4', '', 0, 1),
  ionosphereDb: ionosphere('Ionospheric fade', 'AI', 'dB', 0, 50),

  diameterM: receiver('Dish diameter', 'D', 'm', 0.01, 500),
  efficiency: receiver('Aperture efficiency', 'η', '', 0.01, 1),
  statedGOverTDbPerK: receiver('G/T in clear sky', 'G/T0', 'dB/K', -80, 80),
  clearSystemNoiseK: receiver('System noise in clear sky', 'Tsys0', 'K', 3, 100_000),
  gainDbi: receiver('Antenna gain', 'G', 'dBi', -30, 100),
  effectiveDiameterM: receiver('Effective diameter', 'De', 'm', 0.001, 500),
  beamwidthDeg: receiver('Beamwidth', 'θ3', '°', 0.001, 360),
  pointingErrorDeg: receiver('Pointing error', 'e', '°', 0, 90),
  lagDeg: receiver('Lag of the rotator', 'el', '°', 0, 180),
  pointingDb: receiver('Pointing loss', 'Lp', 'dB', 0, 30),
  stationPatternDb: receiver("Fixed antenna's pattern", 'Lf', 'dB', 0, 100),
  antennaAxialRatioDb: receiver('Axial ratio of the antenna', 'ARr', 'dB', 0, 60),
  antennaTiltDeg: receiver('Tilt of the antenna', 'τr', '°', -90, 90),
  misalignmentDeg: receiver('Polarisation misalignment', 'Δτ', '°', 0, 90),
  polarizationDb: receiver('Polarisation loss', 'Lpol', 'dB', 0, 30),
  skyNoiseK: receiver('Sky noise', 'Tsky', 'K', 2.7, 300),
  clearSkyNoiseK: receiver('Sky noise in clear sky', 'Tsky0', 'K', 2.7, 300),
  groundNoiseK: receiver('Ground noise', 'Tground', 'K', 0, 100_000),
  feedLossDb: receiver('Feed loss', 'L', 'dB', 0, 30),
  ...STAGE_TERMS,
  receiverNoiseK: receiver('Receiver noise', 'Trx', 'K', 0, 100_000),
  systemNoiseK: receiver('System noise', 'Tsys', 'K', 2.7, 1e6),
  sunOffsetDeg: receiver('Angle to the Sun', 'φs', '°', 0, 180),
  sunNoiseK: receiver('Sun noise', 'Tsun', 'K', 0, 1e7),
  gOverTDbPerK: receiver('G/T', 'G/T', 'dB/K', -80, 80),

  otherLossDb: signal('Other losses', 'Lo', 'dB', 0, 100),
  calibrationDb: signal('Calibration', 'Cal', 'dB', -100, 100),
  carrierDbw: signal('Carrier at the flange', 'C', 'dBW', -400, 50),
  cn0PerWattDbHz: signal('C/N0 for one watt', 'C/N0(1 W)', 'dB-Hz', -100, 200),
  cn0DbHz: signal('C/N0', 'C/N0', 'dB-Hz', -100, 200),

  fixedCToIDb: interference('Fixed C/I', 'C/If', 'dB', -50, 200),
  terrestrialDbw: interference('Power from the ground', 'It', 'dBW', -400, 0),
  terrestrialCToIDb: interference('C/I from the ground', 'C/It', 'dB', -200, 200),
  nearestInterfererDeg: interference('Angle to the nearest satellite', 'φi', '°', 0, 180),
  inLineDbw: interference('Power from satellites within 5°', 'Ii', 'dBW', -400, 0),
  offAxisDbw: interference('Power from other satellites', 'Io', 'dBW', -400, 0),
  satelliteCToIDb: interference('C/I from satellites', 'C/Is', 'dB', -200, 200),
  isolationDb: interference('Cross-polar isolation', 'XPI', 'dB', 0, 100),
  crossPolarCToIDb: interference('C/I from the other polarisation', 'C/Ix', 'dB', -50, 100),
  cToIDb: interference('C/I', 'C/I', 'dB', -200, 200),
  noiseBandwidthMhz: interference('Noise bandwidth', 'Bn', 'MHz', 1e-6, 200_000),
  degradationDb: interference('Degradation', 'Di', 'dB', 0, 200),
  cni0DbHz: interference('C/(N0+I0)', 'C/(N0+I0)', 'dB-Hz', -100, 200),

  informationRateMbps: modem('Information rate', 'Ri', 'Mbit/s', 1e-6, 1e6),
  bitsPerSymbol: modem('Spectral efficiency', 'ε', 'bit/symbol', 0.01, 20),
  symbolRateMbaud: modem('Symbol rate', 'Rs', 'Mbaud', 1e-6, 100_000),
  rollOff: modem('Roll-off', 'α', '', 0, 1),
  bandwidthMhz: modem('Bandwidth', 'B', 'MHz', 1e-6, 200_000),
  rateMbps: modem('Bit rate', 'Rb', 'Mbit/s', 1e-6, 1e6),
  backoffDb: modem('Amplifier back-off', 'OBO', 'dB', 0, 30),
  esn0Db: modem('Es/N0', 'Es/N0', 'dB', -100, 100),
  ebn0Db: modem('Eb/N0', 'Eb/N0', 'dB', -100, 100),
  cToNPlusIDb: modem('C/(N+I)', 'C/(N+I)', 'dB', -100, 100),
  idealThresholdDb: modem('Ideal threshold', 'Thr0', 'dB', -30, 50),
  implementationLossDb: modem('Implementation loss', 'Li', 'dB', -5, 30),
  thresholdDb: modem('Threshold', 'Thr', 'dB', -30, 50),
  marginDb: modem('Margin', 'M', 'dB', -100, 100),

  eirpDensityDbw: flux('EIRP in the reference bandwidth', 'EIRPd', 'dBW', -200, 150),
  fluxDbwPerM2: flux('Flux density at the station', 'PFD', 'dBW/m²', -300, 0),
  fluxLimitDbwPerM2: flux('Its limit', 'PFDmax', 'dBW/m²', -300, 0),
  fluxMarginDb: flux('Room at the station', 'Mf', 'dB', -200, 200),
  worstFluxElevationDeg: flux('Elevation at the worst point', 'θw', '°', 0, 90),
  worstFluxMarginDb: flux('Room at the worst point', 'Mw', 'dB', -200, 200),
} satisfies Record<string, TermInfo>;

export type TermId = keyof typeof TERMS;

export const TERM_IDS = Object.keys(TERMS) as [TermId, ...TermId[]];

/** Terms held at a value, whatever their inputs say. */
export type Pins = Readonly<Partial<Record<TermId, number>>>;

import type { ReactElement } from 'react';
import type { AppState, Station } from '../../src-main/api/types';
import { significant } from '../../src-main/common/figures';
import { useAppState } from '../common/app-state';
import { Group } from '../common/form/inputs';
import { InstallMapsButton } from '../common/install-maps';
import { Status } from '../common/status';
import { Quantity, useForm } from './bound-fields';
import { Scaled } from './scaled-field';

type Climate = AppState['climates'][string];
type ClimateField = [
  key: keyof NonNullable<Station['climate']>,
  label: string,
  unit: string,
  source: string,
  value: (climate: Climate) => number,
];

const FIGURES: readonly ClimateField[] = [
  ['rainRateMmPerH', 'Rain rate at 0.01 %', 'mm/h', 'P.837-7', (c) => c.rainRateMmPerH],
  ['rainProbabilityPercent', 'Probability of rain', '%', 'P.837-7', (c) => c.rainProbabilityPercent],
  ['rainHeightKm', 'Rain height', 'km', 'P.839-4', (c) => c.rainHeightKm],
  ['cloudLiquidKgPerM2', 'Cloud liquid at 5 %', 'kg/m²', 'P.840-9', (c) => c.cloudLiquidKgPerM2[0]],
  ['wetRefractivity', 'Wet refractivity, median', 'N-units', 'P.453-14', (c) => c.wetRefractivity],
  ['temperatureK', 'Mean temperature', 'K', 'P.1510-1', (c) => c.temperatureK],
  ['vapourDensityGPerM3', 'Vapour density at 5 %', 'g/m³', 'P.836-6', (c) => c.vapourDensityGPerM3[0]],
  ['medianVapourDensityGPerM3', 'Vapour density, median', 'g/m³', 'P.836-6', (c) => c.vapourDensityGPerM3[4]],
  [
    'integratedVapourKgPerM2',
    'Integrated vapour at 5 %',
    'kg/m²',
    'P.836-6',
    (c) => c.integratedVapourKgPerM2[0],
  ],
  [
    'medianIntegratedVapourKgPerM2',
    'Integrated vapour, median',
    'kg/m²',
    'P.836-6',
    (c) => c.integratedVapourKgPerM2[4],
  ],
  ['pressureHpa', 'Pressure', 'hPa', 'P.835-6', (c) => c.pressureHpa],
  ['ductingPercent', 'Ducting in the worst month', '%', 'Assumed; matters below 5°', (c) => c.ductingPercent],
  ['waterFraction', 'Share of the path over water', '', 'Assumed; matters below 5°', (c) => c.waterFraction],
];

export function ClimateFields(): ReactElement {
  const { get } = useForm();
  const { climates, open } = useAppState();
  const saved = open.scenario.stations.find(({ id }) => id === get('id'));
  const hasMoved = (['latitudeDeg', 'longitudeDeg', 'altitudeM'] as const).some(
    (key) => saved?.[key] !== get(key),
  );
  const climate = saved && !hasMoved ? climates[saved.id] : undefined;
  const sourceLabel = (source: string): string | undefined =>
    climate && (climate.base === 'standard' && source.startsWith('P.') ? 'Standard atmosphere' : source);
  const note = climate?.knowsRain ? (
    `From ${climate.baseName}${climate.base === 'standard' ? ', which has no cloud' : ''}. Type a local measurement over any figure; clear it to go back.`
  ) : (
    <span className="row">
      <Status level="caution">
        This place has no rain climate. Install the maps, or type its rain rate and rain height.
      </Status>
      <InstallMapsButton />
    </span>
  );
  return (
    <Group title="Climate" note={climate ? note : 'Save the station to see the figures for its place.'}>
      {FIGURES.map(([key, label, unit, source, value]) => (
        <Quantity
          key={key}
          path={`climate.${key}`}
          label={label}
          unit={unit}
          placeholder={climate && significant(value(climate), 4)}
          hint={get(`climate.${key}`) === undefined ? sourceLabel(source) : 'Typed'}
        />
      ))}
    </Group>
  );
}

export function IonosphereFields(): ReactElement {
  return (
    <Group
      title="Ionosphere"
      isFolded={!useForm().get('ionosphere')}
      note="Matters from VHF to S band. Off until a figure is given."
    >
      <Quantity
        path="ionosphere.verticalTecu"
        label="Vertical electron content"
        unit="TECU"
        hint="Delay and Faraday rotation"
      />
      <Quantity path="ionosphere.s4" label="Scintillation index S4" hint="Adds a fade" />
      <Scaled path="ionosphere.s4FrequencyGhz" label="S4 measured at" unit="GHz" placeholder="1.5" />
    </Group>
  );
}

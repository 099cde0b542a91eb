import type { ReactElement } from 'react';
import type { Weather } from '../../src-main/api/types';
import { Choice, type NumberEntry, QuantityInput } from './form/inputs';

const DEFAULTS: Record<Weather['kind'], Weather> = {
  clear: { kind: 'clear' },
  statistical: { kind: 'statistical', percent: 1 },
  rain: { kind: 'rain', rateMmPerH: 10 },
  forecast: { kind: 'forecast', showerFactor: 3, percent: 1 },
  synthesized: { kind: 'synthesized', seed: 1 },
};
const KINDS = {
  clear: 'Clear sky',
  statistical: 'Statistical (P.618)',
  rain: 'A given rain rate',
  forecast: 'Forecast',
  synthesized: 'Simulated series',
};

interface Props {
  readonly value: Weather;
  readonly refusal: (path: string) => string | undefined;
  readonly onChange: (weather: Weather) => void;
  /** A series or a forecast needs a pass, so a single point of the sky cannot have one. */
  readonly isForPoint?: boolean;
}

export function WeatherFields({ value, refusal, onChange, isForPoint }: Props): ReactElement {
  const field = (key: string, label: string, unit: string, hint?: string): ReactElement => (
    <QuantityInput
      label={label}
      unit={unit}
      hint={hint}
      value={(value as Record<string, NumberEntry>)[key]}
      refusal={refusal(`weather.${key}`)}
      onChange={(typed) => onChange({ ...value, [key]: typed })}
    />
  );
  const kinds = (Object.entries(KINDS) as [Weather['kind'], string][]).filter(
    ([kind]) => !isForPoint || (kind !== 'synthesized' && kind !== 'forecast') || kind === value.kind,
  );
  return (
    <>
      <Choice
        label="Weather case"
        value={value.kind}
        options={kinds}
        onChange={(kind) => onChange(DEFAULTS[kind])}
      />
      {value.kind === 'statistical' &&
        field(
          'percent',
          'Share of the year exceeded',
          '%',
          typeof value.percent === 'number'
            ? `${Number((100 - value.percent).toFixed(4))} % availability`
            : undefined,
        )}
      {value.kind === 'rain' && field('rateMmPerH', 'Rain rate', 'mm/h')}
      {value.kind === 'rain' &&
        !isForPoint &&
        field('relativeHumidityPercent', 'Relative humidity', '%', "Empty: the site's vapour at 5 %")}
      {value.kind === 'forecast' &&
        !isForPoint &&
        field('showerFactor', 'Allowance for showers', '×', "Times the hour's mean rain")}
      {value.kind === 'forecast' &&
        field('percent', 'Share of the year exceeded', '%', 'For scintillation, and with no forecast')}
      {value.kind === 'synthesized' && !isForPoint && (
        <>
          {field('seed', 'Seed', '', 'The same seed, the same weather')}
          {field('rainyPercent', 'Passes that begin in rain', '%', 'Empty: as often as at this site')}
        </>
      )}
    </>
  );
}

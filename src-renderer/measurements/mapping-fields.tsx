import type { ReactElement } from 'react';
import type { LogMapping, LogPreview } from '../../src-main/api/types';
import { frequencyText } from '../../src-main/common/figures';
import { satelliteName, useAppState } from '../common/app-state';
import { Choice, type NumberEntry, QuantityInput } from '../common/form/inputs';

/** What the user has set. All else is guessed. */
export type Choices = Partial<Record<keyof LogMapping | 'stationId' | 'linkId', NumberEntry>>;

type Options = readonly (readonly [string, string])[];

const TIME_FORMATS: Record<NonNullable<LogMapping['timeFormat']>, string> = {
  'year-first': 'Year first (ISO)',
  'day-first': 'Day first',
  'month-first': 'Month first',
  'unix-s': 'Unix seconds',
  'unix-ms': 'Unix milliseconds',
  serial: 'Spreadsheet serial',
  'day-of-year': 'Day of year',
};
const ZONES = [
  'UTC',
  ...Intl.supportedValuesOf('timeZone'),
  ...Array.from({ length: 27 }, (_, i) => `Etc/GMT${i < 14 ? '' : '+'}${i - 14}`),
];
/** The Etc/GMT zones have their signs reversed: Etc/GMT+5 is UTC−5. */
const zoneName = (zone: string): string =>
  zone.replace(/^Etc\/GMT([+-])/, (_, sign) => `UTC${sign === '+' ? '−' : '+'}`);

interface Props {
  readonly preview: LogPreview;
  readonly choices: Choices;
  readonly refusal: (field: string) => string | undefined;
  readonly onChange: (choices: Choices) => void;
}

export function MappingFields({ preview, choices, refusal, onChange }: Props): ReactElement {
  const state = useAppState();
  const { stations, links } = state.open.scenario;
  const shown: Choices = {
    timeZone: 'UTC',
    ...preview.mapping,
    stationId: preview.stationId,
    linkId: preview.linkId,
    ...choices,
  };
  const hasSeveralRates = links.some(
    ({ id, symbolRatesMbaud = [] }) => id === shown.linkId && symbolRatesMbaud.length > 1,
  );
  const columns: Options = preview.headings.map((heading) => [heading, heading]);
  const choice = (
    field: keyof Choices,
    label: string,
    options: Options,
    isOptional = false,
  ): ReactElement => (
    <Choice
      label={label}
      value={String(shown[field] ?? '')}
      options={
        isOptional ? [['', 'None'], ...options] : shown[field] ? options : [['', 'Choose…'], ...options]
      }
      refusal={refusal(field)}
      // A different column may hold a different quantity, so the quantity is guessed again.
      onChange={(value) => {
        const { quantity: _quantity, ...rest } = choices;
        onChange({ ...(field === 'column' ? rest : choices), [field]: value });
      }}
    />
  );
  const number = (field: keyof Choices, label: string, unit: string, placeholder?: string): ReactElement => (
    <QuantityInput
      label={label}
      unit={unit}
      placeholder={placeholder}
      value={shown[field]}
      refusal={refusal(field)}
      onChange={(value) => onChange({ ...choices, [field]: value })}
    />
  );
  return (
    <div className="fields">
      {choice('column', 'Measurement', columns)}
      {choice('quantity', 'It holds', Object.entries(preview.readings))}
      {choice(
        'stationId',
        'Station',
        stations.map(({ id, name }) => [id, name]),
      )}
      {choice(
        'linkId',
        'Link',
        links.map(({ id, noradId, frequencyGhz }) => [
          id,
          `${satelliteName(state, noradId)}, ${frequencyText(frequencyGhz)}`,
        ]),
      )}
      {choice('timeColumn', 'Time', columns)}
      {choice('dateColumn', 'Separate date', columns, true)}
      {choice('timeFormat', 'Written as', Object.entries(TIME_FORMATS))}
      {choice(
        'timeZone',
        'Time zone',
        ZONES.map((zone) => [zone, zoneName(zone)]),
      )}
      {choice('lockColumn', 'Lock', columns, true)}
      {choice('rainColumn', 'Rain rate', columns, true)}
      {choice('modcodColumn', 'MODCOD in use', columns, true)}
      {number('floor', "Receiver's floor", '', 'Found by itself')}
      {shown.quantity === 'snr' && number('bandwidthHz', 'Bandwidth of the SNR', 'Hz')}
      {(hasSeveralRates || refusal('symbolRateMbaud')) &&
        number('symbolRateMbaud', 'Symbol rate', 'Mbaud', 'As planned')}
      {(shown.timeFormat === 'day-of-year' || refusal('year')) && number('year', 'Year', '')}
    </div>
  );
}

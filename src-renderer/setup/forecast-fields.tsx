import { type ReactElement, useState } from 'react';
import { api, change, upload, useGet } from '../common/api';
import { useAppState, useTimeFormat } from '../common/app-state';
import { FormModal } from '../common/form/form-modal';
import { Group, TextInput } from '../common/form/inputs';
import { attempt, notify } from '../common/notices';
import { Status } from '../common/status';
import { WeatherCredit } from '../common/weather-credit';
import { FileButton, Tick } from '../common/widgets';

function KeyDialog({ onClose }: { onClose: () => void }): ReactElement {
  const [apiKey, setKey] = useState('');
  return (
    <FormModal
      title="Open-Meteo API key"
      submitLabel="Keep it"
      onSubmit={() => change(api.forecast.key.$put({ json: { apiKey } }))}
      onClose={onClose}
    >
      {(refusal) => (
        <TextInput
          label="Key"
          hint="Kept on this computer, outside the workspace. Leave it empty to remove it."
          value={apiKey}
          refusal={refusal('apiKey')}
          onChange={setKey}
        />
      )}
    </FormModal>
  );
}

async function importForecast(file: File): Promise<void> {
  const { stations } = await upload(api.forecast.import, file);
  notify({ level: 'normal', title: `${file.name} is now the forecast for ${stations.join(' and ')}.` });
}

export function ForecastFields(): ReactElement {
  const { fetchForecasts } = useAppState().preferences;
  const { full, zone } = useTimeFormat();
  const status = useGet(api.forecast, {}).data;
  const [isKeying, setKeying] = useState(false);
  const allow = async (isAllowed: boolean): Promise<void> => {
    await change(api.preferences.$patch({ json: { fetchForecasts: isAllowed } }));
    if (isAllowed) await change(api.forecast.$post());
  };
  return (
    <Group
      title="Forecast"
      note={
        <>
          <WeatherCredit /> (CC BY 4.0). Its free service is for non-commercial use only; other use needs an
          API key.
        </>
      }
    >
      <Tick className="full" isOn={fetchForecasts} onChange={(isOn) => attempt(() => allow(isOn))}>
        Fetch it every three hours. This sends each station's position, to about a kilometre, to Open-Meteo
      </Tick>
      <div className="row full">
        <button
          type="button"
          disabled={!fetchForecasts}
          onClick={() => attempt(() => change(api.forecast.$post()))}
        >
          Fetch now
        </button>
        <FileButton label="Import a forecast…" onFile={importForecast} />
        <button type="button" onClick={() => setKeying(true)}>
          {status?.hasKey ? 'Change the API key…' : 'Enter an API key…'}
        </button>
      </div>
      {status?.stations.map(({ name, obtainedMs, isUsable, hasFailed, message }) => (
        <div key={name} className="full" role="status">
          <Status level={isUsable && !hasFailed ? 'normal' : 'caution'}>
            {name}: {obtainedMs === null ? 'no forecast' : `forecast of ${full(obtainedMs)} ${zone}`}
            {isUsable ? '' : ', so its climate is used'}. {message}
          </Status>
        </div>
      ))}
      {isKeying && <KeyDialog onClose={() => setKeying(false)} />}
    </Group>
  );
}

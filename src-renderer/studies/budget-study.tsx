import { type ReactElement, useState } from 'react';
import { significant } from '../../src-main/common/figures';
import { api, fieldRefusal, type JsonBody, usePost } from '../common/api';
import { useAppState } from '../common/app-state';
import { PinNotice } from '../common/budget/pins';
import { type Extent, ExtentChoice, FlagList, Worksheet } from '../common/budget/worksheet';
import { Choice, QuantityInput, uncheckedNumber } from '../common/form/inputs';
import { includesModcod, modcodKey, modcodText } from '../common/modcod';
import { useWindow } from '../common/schedule';
import { WeatherFields } from '../common/weather-fields';
import { Panel, Pending, Segmented } from '../common/widgets';
import { useConditions } from './conditions';
import { SolvePanel } from './solve-panel';

export function BudgetStudy(): ReactElement {
  const { open, modcods } = useAppState();
  const [conditions, change] = useConditions();
  const question: JsonBody<typeof api.budget.$post> = {
    stationId: conditions.stationId,
    linkId: conditions.linkId,
    isUplink: conditions.isUplink,
    elevationDeg: uncheckedNumber(conditions.elevationDeg),
    orbitAltitudeKm: uncheckedNumber(conditions.orbitAltitudeKm),
    weather: conditions.weather,
    modcod: conditions.modcod,
    pins: conditions.pins,
    atMs: useWindow().fromMs,
  };
  const query = usePost(api.budget, { json: question }, { keepLast: true });
  const [extent, setExtent] = useState<Extent>('main');
  const answer = query.error ? undefined : query.data;
  const refusal = (path: string): string | undefined => fieldRefusal(query.error, path);
  const link = open.scenario.links.find(({ id }) => id === conditions.linkId);
  const choice = (conditions.isUplink ? link?.uplink : link)?.modcods;
  const altitude = answer?.terms.find(({ id }) => id === 'orbitAltitudeKm')?.value;
  const best =
    answer && conditions.modcod === undefined
      ? `Best here: ${modcodText(answer)}`
      : 'The best that keeps the margin';
  const pinning = { pins: conditions.pins, onPins: (pins: typeof conditions.pins) => change({ pins }) };
  return (
    <>
      <Panel title="Conditions">
        <div className="padded stack">
          {(link?.uplink || conditions.isUplink) && (
            <Segmented
              label="Direction"
              value={conditions.isUplink ? 'up' : 'down'}
              options={{ down: 'Downlink', up: 'Uplink' }}
              onChange={(next) => change({ isUplink: next === 'up', modcod: undefined, pins: {} })}
            />
          )}
          <QuantityInput
            label="Elevation"
            unit="°"
            value={conditions.elevationDeg}
            refusal={refusal('elevationDeg')}
            onChange={(elevationDeg) => change({ elevationDeg })}
          />
          <QuantityInput
            label="Orbit altitude"
            unit="km"
            hint="Empty: the mean, from its elements"
            placeholder={typeof altitude === 'number' ? significant(altitude, 4) : undefined}
            value={conditions.orbitAltitudeKm}
            refusal={refusal('orbitAltitudeKm')}
            onChange={(orbitAltitudeKm) => change({ orbitAltitudeKm })}
          />
          <WeatherFields
            isForPoint
            value={conditions.weather ?? open.scenario.weather}
            refusal={refusal}
            onChange={(weather) => change({ weather })}
          />
          {choice && (
            <Choice
              label="MODCOD"
              value={conditions.modcod ?? ''}
              options={[
                ['', best],
                ...modcods
                  .filter((modcod) => includesModcod(choice, modcod))
                  .map(({ key }) => [key, key] as const),
              ]}
              onChange={(key) => change({ modcod: key || undefined })}
            />
          )}
        </div>
      </Panel>
      <Panel title="Budget" tools={<ExtentChoice value={extent} onChange={setExtent} />}>
        {answer ? (
          <>
            <Worksheet terms={answer.terms} flags={answer.flags} index={0} extent={extent} {...pinning} />
            <footer className="stack">
              <FlagList flags={answer.flags} />
              <span>
                Climate from {answer.climate}. Open a line to see its inputs or to hold it at a value.
              </span>
            </footer>
          </>
        ) : (
          <>
            <PinNotice {...pinning} />
            <Pending query={query} />
          </>
        )}
      </Panel>
      <SolvePanel
        question={question}
        answer={answer}
        onPin={(id, value, solvedFor) =>
          change({
            pins: { ...conditions.pins, [id]: value },
            modcod: conditions.modcod ?? modcodKey(modcods, solvedFor),
          })
        }
      />
    </>
  );
}

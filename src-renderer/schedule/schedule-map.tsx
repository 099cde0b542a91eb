import { skipToken } from '@tanstack/react-query';
import { memo, type ReactElement } from 'react';
import { CircleMarker, Polygon, Polyline, Tooltip } from 'react-leaflet';
import type { MapSatellite } from '../../src-main/api/types';
import { api, useGet } from '../common/api';
import { setPreferences, useAppState } from '../common/app-state';
import { useNowMs } from '../common/clock';
import { flatCircle, flatTrack } from '../common/map/flatten';
import { stationMarkers } from '../common/map/station-markers';
import { StationMarker, WorldMap } from '../common/map/world-map';
import { useSelected } from '../common/schedule';
import { Panel, Tick } from '../common/widgets';

/** With more satellites than this, only the selected one gets a track, a footprint and a name. */
const MAX_DETAILED_SATELLITES = 8;

const SatelliteLayer = memo(function SatelliteLayer(props: {
  satellite: MapSatellite;
  isChosen: boolean;
  isDetailed: boolean;
}): ReactElement {
  const { position, track, footprintRadiusDeg, name } = props.satellite;
  const chosen = props.isChosen ? 'chosen' : '';
  return (
    <>
      {props.isDetailed && (
        <>
          <Polygon
            positions={flatCircle(position, footprintRadiusDeg)}
            className={`footprint ${chosen}`}
            interactive={false}
            smoothFactor={0.2}
          />
          <Polyline
            positions={flatTrack(track)}
            className={`track ${chosen}`}
            interactive={false}
            smoothFactor={0.2}
          />
        </>
      )}
      <CircleMarker center={[position[1], position[0]]} radius={3.5} className={`satellite ${chosen}`}>
        <Tooltip
          permanent={props.isDetailed}
          direction={position[0] > 110 ? 'left' : 'right'}
          className="map-label"
        >
          {name}
        </Tooltip>
      </CircleMarker>
    </>
  );
});

export function ScheduleMap(): ReactElement {
  const { open, preferences } = useAppState();
  const { pass, ref } = useSelected();
  const view = useGet(
    api.map,
    { query: { atMs: useNowMs(2000), noradId: pass?.noradId } },
    { keepLast: true },
  ).data;
  const arc = useGet(
    api['ground-track'],
    pass && ref ? { query: { noradId: pass.noradId, fromMs: ref.aosMs, toMs: ref.losMs } } : skipToken,
  ).data;
  return (
    <Panel
      title="Map"
      className="map-panel"
      tools={
        <>
          <span className="legend">
            <span>
              <i style={{ borderColor: 'var(--accent)' }} />
              Next orbit
            </span>
            <span>
              <i style={{ borderColor: 'var(--highlight)' }} />
              Selected pass
            </span>
          </span>
          <Tick
            title="Fetches tiles from OpenStreetMap, which then sees your address and the area in view"
            isOn={preferences.streetMap}
            onChange={(isOn) => setPreferences({ streetMap: isOn })}
          >
            Street map (online)
          </Tick>
        </>
      }
    >
      <WorldMap>
        {view && (
          <Polygon
            positions={flatCircle([view.sun[0] + 180, -view.sun[1]], 90)}
            className="night"
            interactive={false}
            smoothFactor={0.2}
          />
        )}
        {view?.satellites.map((satellite) => {
          const isChosen = satellite.noradId === pass?.noradId;
          const isDetailed = isChosen || view.satellites.length <= MAX_DETAILED_SATELLITES;
          // Leaflet reads a layer's class once, so a change of class needs a new layer.
          return (
            <SatelliteLayer
              key={`${satellite.noradId} ${isChosen} ${isDetailed}`}
              satellite={satellite}
              isChosen={isChosen}
              isDetailed={isDetailed}
            />
          );
        })}
        {pass && arc && (
          <Polyline positions={flatTrack(arc)} className="pass-arc" interactive={false} smoothFactor={0.2} />
        )}
        {stationMarkers(open.scenario.stations).map((station) => (
          <StationMarker key={station.id} {...station} />
        ))}
      </WorldMap>
    </Panel>
  );
}

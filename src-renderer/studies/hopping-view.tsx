import { type ReactElement, useEffect, useState } from 'react';
import { CircleMarker, Tooltip, useMap } from 'react-leaflet';
import type { CellReport, HoppingStudy } from '../../src-main/api/types';
import { rateText, typesetFixed } from '../../src-main/common/figures';
import { api, usePost } from '../common/api';
import { useAppState, useTimeFormat } from '../common/app-state';
import { clockNowMs } from '../common/clock';
import { type Column, DataTable } from '../common/data-table';
import { WorldMap } from '../common/map/world-map';
import { modcodColour } from '../common/modcod';
import { Status } from '../common/status';
import { Figure, Panel, Pending, Segmented } from '../common/widgets';
import { NotSetUp } from './not-set-up';

type Served = 'servedMbps' | 'equalShareMbps';

const bar = (key: Served, title: string): Column<CellReport> => ({
  title,
  width: '150px',
  cell: (cell) => (
    <span className="row">
      <meter aria-label={`${cell.name}, ${title}`} value={cell[key] / cell.demandMbps} />{' '}
      {rateText(cell[key])}
    </span>
  ),
});

const COLUMNS: Column<CellReport>[] = [
  { title: 'Cell', cell: ({ name, weather }) => <span title={weather}>{name}</span> },
  {
    title: 'Elevation',
    width: '66px',
    isNumber: true,
    cell: ({ elevationDeg }) => `${typesetFixed(elevationDeg, 0)}°`,
  },
  {
    title: 'Best MODCOD',
    width: '124px',
    cell: ({ modcod, usableDbHz }) => modcod ?? (usableDbHz === null ? 'Out of view' : 'None closes'),
  },
  { title: 'Demand', width: '92px', isNumber: true, cell: ({ demandMbps }) => rateText(demandMbps) },
  bar('servedMbps', 'Served'),
  bar('equalShareMbps', 'With equal shares'),
];

const mapPosition = ({
  latitudeDeg,
  longitudeDeg,
}: {
  latitudeDeg: number;
  longitudeDeg: number;
}): [number, number] => [latitudeDeg, longitudeDeg > 180 ? longitudeDeg - 360 : longitudeDeg];

function Cells({ study: { cells, satellite } }: { study: HoppingStudy }): ReactElement {
  const map = useMap();
  useEffect(() => {
    // After the map has fitted itself to its box.
    const timer = setTimeout(
      () => map.fitBounds(cells.map(mapPosition), { padding: [50, 50], animate: false }),
      50,
    );
    return () => clearTimeout(timer);
  }, [map, cells]);
  return (
    <>
      <CircleMarker center={mapPosition(satellite)} radius={4} className="satellite">
        <Tooltip className="map-label">{satellite.name}</Tooltip>
      </CircleMarker>
      {[...cells.entries()].map(([i, cell]) => (
        <CircleMarker
          key={i}
          center={mapPosition(cell)}
          radius={9}
          className="cell"
          pathOptions={{ fillOpacity: cell.servedMbps / cell.demandMbps }}
        >
          <Tooltip permanent={cells.length <= 20} direction="bottom" className="map-label">
            {cell.name} {typesetFixed((100 * cell.servedMbps) / cell.demandMbps, 0)} %
          </Tooltip>
        </CircleMarker>
      ))}
    </>
  );
}

function HopPlan({ study: { cells, slots } }: { study: HoppingStudy }): ReactElement {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
    <div className="hop-plan" tabIndex={0}>
      {[...cells.entries()].map(([index, { name, slots: count }]) => (
        <div key={index}>
          <span>{name}</span>
          <svg
            viewBox={`0 0 ${slots.length} 1`}
            preserveAspectRatio="none"
            role="img"
            aria-label={`${name} is lit in ${count} of ${slots.length} slots`}
          >
            {[...slots.entries()].flatMap(([slot, lit]) =>
              lit
                .filter(({ cell }) => cell === index)
                .map(({ modcod, cToIDb }) => (
                  <rect
                    key={slot}
                    x={slot + 0.05}
                    width={0.9}
                    height={1}
                    fill={`var(${modcodColour(modcod)})`}
                  >
                    <title>{`Slot ${slot + 1}: ${modcod ?? 'no MODCOD closes'}${lit.length > 1 ? `, C/I ${typesetFixed(cToIDb, 1)} dB` : ''}`}</title>
                  </rect>
                )),
            )}
          </svg>
        </div>
      ))}
    </div>
  );
}

function Totals({ study: { cells } }: { study: HoppingStudy }): ReactElement {
  const total = (key: Served | 'demandMbps'): string =>
    rateText(cells.reduce((sum, cell) => sum + cell[key], 0));
  const least = (key: Served): string =>
    `${typesetFixed(100 * Math.min(1, ...cells.filter(({ modcod }) => modcod).map((cell) => cell[key] / cell.demandMbps)), 0)} %`;
  return (
    <dl className="figures padded">
      <Figure label="Demand" title="All the cells together ask for this data rate.">
        {total('demandMbps')}
      </Figure>
      <Figure
        label="Served"
        title="The hopping plan delivers this data rate to all the cells together."
        note={`${total('equalShareMbps')} with equal shares`}
      >
        {total('servedMbps')}
      </Figure>
      {cells.some(({ modcod }) => modcod) && (
        <Figure
          label="Worst-served cell"
          title="Every cell that the link can reach gets at least this share of its demand."
          note={`${least('equalShareMbps')} with equal shares`}
        >
          {least('servedMbps')}
        </Figure>
      )}
    </dl>
  );
}

export function HoppingView(): ReactElement {
  const { beamHopping } = useAppState().open.scenario;
  const { full, zone } = useTimeFormat();
  const [when, setWhen] = useState({ atMs: clockNowMs(), seeksPass: true });
  const [objective, setObjective] = useState(beamHopping?.objective ?? 'fairness');
  const query = usePost(
    api['beam-hopping'],
    { json: { atMs: when.atMs, seeksPass: when.seeksPass, objective } },
    { enabled: beamHopping !== undefined },
  );
  if (!beamHopping) return <NotSetUp text="This scenario has no beam-hopping cells." />;
  const study = query.error ? undefined : query.data;
  return (
    <>
      <Panel
        title="Served against demand"
        tools={
          <>
            <Segmented
              label="Instant"
              value={when.seeksPass ? 'peak' : 'now'}
              options={{ peak: "Next pass's peak", now: "The clock's time" }}
              onChange={(next) => setWhen({ atMs: clockNowMs(), seeksPass: next === 'peak' })}
            />
            <Segmented
              label="Objective"
              value={objective}
              options={{ fairness: 'Fairest', total: 'Greatest total' }}
              onChange={setObjective}
            />
          </>
        }
      >
        {study ? (
          <>
            <Totals study={study} />
            <DataTable label="Cells" rows={study.cells} columns={COLUMNS} />
            <footer className="stack">
              {study.notes.map((note) => (
                <Status key={note} level="caution">
                  {note}
                </Status>
              ))}
              <span>
                {study.satellite.name} at {full(study.at)} {zone}. This plan is{' '}
                {study.isProvedBest ? 'proved best' : 'the best that was found'}.
              </span>
            </footer>
          </>
        ) : (
          <Pending query={query} />
        )}
      </Panel>
      <div className="column">
        <Panel title="Cells">
          <WorldMap>{study && <Cells study={study} />}</WorldMap>
        </Panel>
        <Panel title="Hopping plan, slot by slot">{study && <HopPlan study={study} />}</Panel>
      </div>
    </>
  );
}

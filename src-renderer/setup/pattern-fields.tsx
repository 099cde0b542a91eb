import { type ReactElement, useMemo } from 'react';
import { api, type JsonBody, sendFile, usePost } from '../common/api';
import { useAppState } from '../common/app-state';
import { Chart } from '../common/chart/chart';
import type { PlotSpec } from '../common/chart/plot-options';
import { Choice, Group } from '../common/form/inputs';
import { FileButton } from '../common/widgets';
import { Optional, Quantity, Rows, useForm } from './bound-fields';
import { currentDraft } from './draft';

const COLOURS = ['--accent', '--series-2', '--series-3', '--series-4'];
const FORMATS = 'CSV with an angle and a gain on each line, or an azimuth, an elevation and a gain.';

/** Plots the pattern of the unsaved draft, and so is drawn only while the draft is valid. */
function PatternChart({ question }: { question: JsonBody<typeof api.pattern.plot.$post> }): ReactElement {
  const query = usePost(api.pattern.plot, { json: question }, { keepLast: true });
  const spec = useMemo(
    (): PlotSpec | undefined =>
      query.data && {
        x: query.data.offAxisDeg,
        xAxis: { unit: '°', label: 'Off axis' },
        unit: 'dB from the peak',
        includes: 0,
        lines: query.data.cuts.map(({ name, gainsDb }, i) => ({
          label: name,
          values: gainsDb,
          colour: COLOURS[i],
        })),
      },
    [query.data],
  );
  return (
    <div className="full pattern-chart">
      {spec && !query.error ? (
        <Chart title="Pattern" spec={spec} />
      ) : (
        <p className="muted">The pattern is drawn once the station and the link are complete.</p>
      )}
    </div>
  );
}

function ImportPattern({ path }: { path: string }): ReactElement {
  const { set } = useForm();
  return (
    <FileButton
      label="Import a measured pattern…"
      onFile={async (file) => set({ [path]: await sendFile(api.pattern, file) })}
    />
  );
}

export function StationPatternFields(): ReactElement {
  const { get, set } = useForm();
  const { links } = currentDraft(useAppState().open).scenario;
  const isMeasured = get('antenna.pattern') !== undefined;
  return (
    <Group
      title="Antenna pattern"
      isFolded={!isMeasured && get('antenna.fixed') === undefined}
      note={`It serves a fixed antenna and interference. Without a measured one, it is a parabolic main lobe under the ITU-R S.465 envelope. ${FORMATS}`}
    >
      <Optional
        path="antenna.fixed"
        label="The antenna is fixed, and does not track"
        blank={{ azimuthDeg: 0, elevationDeg: 90 }}
      >
        <Quantity path="antenna.fixed.azimuthDeg" label="Fixed azimuth" unit="°" />
        <Quantity path="antenna.fixed.elevationDeg" label="Fixed elevation" unit="°" />
      </Optional>
      <div className="row full">
        <ImportPattern path="antenna.pattern" />
        <button type="button" disabled={!isMeasured} onClick={() => set({ 'antenna.pattern': undefined })}>
          Remove the measured pattern
        </button>
      </div>
      <PatternChart question={{ end: 'station', station: get(''), link: links[0] }} />
    </Group>
  );
}

const BLANKS = {
  steered: undefined,
  isoflux: { kind: 'isoflux', edgeElevationDeg: 5 },
  patch: { kind: 'patch', beamwidthDeg: 70 },
};

/** `path` is the downlink's pattern or the uplink's. */
export function SatellitePatternFields({ path, label }: { path: string; label: string }): ReactElement {
  const { get, set } = useForm();
  const [station] = currentDraft(useAppState().open).scenario.stations;
  const kind = String(get(`${path}.kind`) ?? 'steered');
  const measured = kind === 'cut' || kind === 'grid' ? { [kind]: `Measured ${kind}, on the nadir` } : {};
  return (
    <>
      <Choice<string>
        label={label}
        value={kind}
        options={{
          steered: 'Steered at the station',
          isoflux: 'Isoflux, on the nadir',
          patch: 'A patch, on the nadir',
          ...measured,
        }}
        onChange={(next) => set({ [path]: BLANKS[next as keyof typeof BLANKS] })}
      />
      {kind === 'isoflux' && (
        <Quantity path={`${path}.edgeElevationDeg`} label="Elevation at its edge" unit="°" />
      )}
      {kind === 'patch' && <Quantity path={`${path}.beamwidthDeg`} label="Patch beamwidth" unit="°" />}
      <div className="wide beside-field">
        <ImportPattern path={path} />
      </div>
      {kind !== 'steered' && (
        <PatternChart
          question={{
            end: 'satellite',
            station,
            link: { noradId: 0, frequencyGhz: 1, eirpDbw: 0, pattern: get(path) },
          }}
        />
      )}
    </>
  );
}

/** A typical flux limit for the band, as points of elevation in degrees and limit in dBW/m². */
function typicalFluxLimit(frequencyGhz: number): object {
  const limit = (referenceKhz: number, at5DegDbwPerM2: number, at25DegDbwPerM2: number): object => ({
    referenceKhz,
    points: [
      [5, at5DegDbwPerM2],
      [25, at25DegDbwPerM2],
    ],
  });
  if (frequencyGhz > 15) return limit(1000, -115, -105);
  if (frequencyGhz > 7) return limit(4, -150, -140);
  return limit(4, -154, -144);
}

export function DownlinkBeamFields(): ReactElement {
  const { get } = useForm();
  const frequencyGhz = Number(get('frequencyGhz'));
  return (
    <Group
      title="Satellite's beam and flux limit"
      isFolded={!get('pattern') && !get('fluxLimit')}
      note={`The EIRP is at the pattern's peak. A measured one is ${FORMATS}`}
    >
      <SatellitePatternFields path="pattern" label="Satellite's antenna" />
      <Optional
        path="fluxLimit"
        label="Check the flux density at the ground"
        blank={typicalFluxLimit(frequencyGhz)}
      >
        <Quantity
          path="fluxLimit.referenceKhz"
          label="Reference bandwidth"
          unit="kHz"
          hint="The first values are typical: enter your licence's"
          isWide
        />
        <Rows path="fluxLimit.points" noun="limit" blank={[90, -140]} least={1}>
          {(path, number) => (
            <>
              <Quantity
                path={`${path}[0]`}
                errorPath="fluxLimit.points"
                label={`Limit ${number} at elevation`}
                unit="°"
              />
              <Quantity path={`${path}[1]`} label={`Limit ${number}`} unit="dBW/m²" />
            </>
          )}
        </Rows>
      </Optional>
    </Group>
  );
}

import { type PointerEvent, type ReactElement, useState } from 'react';
import type { MaskPoint } from '../../src-main/api/types';
import { typesetFixed } from '../../src-main/common/figures';
import { api, sendFile } from '../common/api';
import { type Column, DataTable } from '../common/data-table';
import { Group, type NumberEntry, QuantityInput } from '../common/form/inputs';
import { pointerOnPlot, SkyPlot, skyPoint } from '../common/sky-plot';
import { FileButton, Segmented } from '../common/widgets';
import { useForm } from './bound-fields';

const BRUSH_DEG = 5;
/** A mask with one point would set the whole horizon to that height, so drawing starts from a flat mask. */
const FLAT: MaskPoint[] = Array.from({ length: 360 / BRUSH_DEG }, (_, i) => [i * BRUSH_DEG, 0]);

const separationDeg = (a: number, b: number): number => 180 - Math.abs(180 - Math.abs(a - b));

function withPoint(mask: readonly MaskPoint[], point: MaskPoint, clearsDeg: number): MaskPoint[] {
  return [...mask.filter(([azimuthDeg]) => separationDeg(azimuthDeg, point[0]) > clearsDeg), point].sort(
    (a, b) => a[0] - b[0],
  );
}

const COLUMNS: Column<MaskPoint>[] = ['Azimuth', 'Elevation'].map((title, i) => ({
  title,
  isNumber: true,
  cell: (point) => `${typesetFixed(point[i], 1)}°`,
}));

export function MaskEditor(): ReactElement {
  const { get, set, refusal } = useForm();
  const [key, setKey] = useState<'mask' | 'transmitMask'>('mask');
  const mask = (get(key) ?? []) as readonly MaskPoint[];
  const [[azimuthDeg, elevationDeg], setTyped] = useState<readonly [NumberEntry, NumberEntry]>([
    undefined,
    undefined,
  ]);
  const [lastDrawnDeg, setLastDrawn] = useState<number>();
  const minimum = get('minElevationDeg');
  const draw = (event: PointerEvent<SVGSVGElement>): void => {
    if (event.buttons !== 1) return;
    const { x, y } = pointerOnPlot(event);
    const atDeg = (Math.round((Math.atan2(x, -y) * 180) / Math.PI / BRUSH_DEG) * BRUSH_DEG + 360) % 360;
    const heightDeg = Math.max(0, Math.round(90 - Math.hypot(x, y)));
    // A quick stroke skips azimuths, so fill in from the last one drawn.
    const fromDeg = event.type === 'pointerdown' ? atDeg : (lastDrawnDeg ?? atDeg);
    const swept = FLAT.filter(
      ([deg]) => separationDeg(deg, fromDeg) + separationDeg(deg, atDeg) <= separationDeg(fromDeg, atDeg),
    );
    setLastDrawn(atDeg);
    set({
      [key]: swept.reduce<readonly MaskPoint[]>(
        (points, [deg]) => withPoint(points, [deg, heightDeg], BRUSH_DEG / 2),
        mask.length > 0 ? mask : FLAT,
      ),
    });
  };
  const load = async (file: File): Promise<void> => set({ [key]: (await sendFile(api.mask, file)).mask });
  const selected = mask.find((point) => point[0] === azimuthDeg);
  const isWithin = (value: NumberEntry, high: number): value is number =>
    typeof value === 'number' && value >= 0 && value <= high;
  const outside = (value: NumberEntry, high: number): string | undefined =>
    value === undefined || isWithin(value, high) ? undefined : `Enter 0 to ${high}°.`;
  return (
    <Group
      title="Horizon mask"
      note="Drag on the sky to draw the skyline, type points, or import CSV or STK .aem. It is linear between points, and may split a pass. The transmit mask binds uplinks only."
    >
      <div className="full mask-editor">
        <SkyPlot
          label="Horizon mask"
          mask={mask}
          minElevationDeg={typeof minimum === 'number' ? minimum : 0}
          onPointer={draw}
        >
          {selected && (
            <circle className="dot" r="3" cx={skyPoint(...selected)[0]} cy={skyPoint(...selected)[1]} />
          )}
        </SkyPlot>
        <DataTable
          label="Mask points"
          rows={mask}
          columns={COLUMNS}
          selected={selected}
          onSelect={setTyped}
        />
        <div className="stack">
          <div>
            <Segmented
              label="Mask to edit"
              value={key}
              options={{ mask: 'Horizon', transmitMask: 'Transmit' }}
              onChange={setKey}
            />
          </div>
          <div className="row top">
            <QuantityInput
              label="Point's azimuth"
              unit="°"
              value={azimuthDeg}
              refusal={outside(azimuthDeg, 360) ?? refusal(key)}
              onChange={(typed) => setTyped([typed, elevationDeg])}
            />
            <QuantityInput
              label="Point's elevation"
              unit="°"
              value={elevationDeg}
              refusal={outside(elevationDeg, 90)}
              onChange={(typed) => setTyped([azimuthDeg, typed])}
            />
          </div>
          <div className="row">
            <button
              type="button"
              disabled={!isWithin(azimuthDeg, 360) || !isWithin(elevationDeg, 90)}
              onClick={() => set({ [key]: withPoint(mask, [Number(azimuthDeg), Number(elevationDeg)], 0) })}
            >
              Set point
            </button>
            <button
              type="button"
              disabled={!selected}
              onClick={() => set({ [key]: mask.filter((point) => point !== selected) })}
            >
              Remove point
            </button>
          </div>
          <div className="row">
            <FileButton label="Import a mask…" onFile={load} />
            <button type="button" disabled={mask.length === 0} onClick={() => set({ [key]: undefined })}>
              Clear mask
            </button>
          </div>
        </div>
      </div>
    </Group>
  );
}

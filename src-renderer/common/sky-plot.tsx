import type { PointerEvent, ReactElement, ReactNode } from 'react';
import type { MaskPoint } from '../../src-main/api/types';

/** North is up and east is right; the horizon has radius 90. */
export function skyPoint(azimuthDeg: number, elevationDeg: number): [x: number, y: number] {
  const radius = 90 - Math.max(0, elevationDeg);
  const angleRad = (azimuthDeg * Math.PI) / 180;
  return [radius * Math.sin(angleRad), -radius * Math.cos(angleRad)];
}

export function pointerOnPlot(event: PointerEvent<SVGSVGElement>): DOMPoint {
  return new DOMPoint(event.clientX, event.clientY).matrixTransform(
    event.currentTarget.getScreenCTM()?.inverse(),
  );
}

function skylinePath(mask: readonly MaskPoint[], minElevationDeg: number): string {
  const sorted: MaskPoint[] = mask.length > 0 ? mask.toSorted((a, b) => a[0] - b[0]) : [[0, 0]];
  const points = sorted.flatMap(([azimuthDeg, elevationDeg], i) => {
    const [nextAzimuthDeg, nextElevationDeg] = sorted[i + 1] ?? [sorted[0][0] + 360, sorted[0][1]];
    const steps = Math.max(1, Math.ceil((nextAzimuthDeg - azimuthDeg) / 2));
    return Array.from({ length: steps }, (_, step) =>
      skyPoint(
        azimuthDeg + ((nextAzimuthDeg - azimuthDeg) * step) / steps,
        Math.max(minElevationDeg, elevationDeg + ((nextElevationDeg - elevationDeg) * step) / steps),
      ),
    );
  });
  return `M0,-90a90,90 0 1 0 0,180a90,90 0 1 0 0,-180zM${points.join('L')}z`;
}

interface Props {
  readonly label: string;
  readonly mask: readonly MaskPoint[];
  readonly minElevationDeg: number;
  readonly onPointer?: (event: PointerEvent<SVGSVGElement>) => void;
  readonly children: ReactNode;
}

export function SkyPlot({ label, mask, minElevationDeg, onPointer, children }: Props): ReactElement {
  return (
    <svg
      className="sky-plot"
      viewBox="-104 -104 208 208"
      role="img"
      aria-label={label}
      onPointerMove={onPointer}
      onPointerDown={onPointer}
      onPointerUp={onPointer}
    >
      <circle r="90" className="sky" />
      <path d={skylinePath(mask, minElevationDeg)} className="skyline" />
      <path d="M-90,0H90M0,-90V90" className="rule" />
      {[30, 60].map((elevationDeg) => (
        <g key={elevationDeg}>
          <circle r={90 - elevationDeg} className="rule" />
          <text x="11" y={elevationDeg - 84}>
            {elevationDeg}°
          </text>
        </g>
      ))}
      {['N', 'E', 'S', 'W'].map((name, i) => (
        <text key={name} x={skyPoint(i * 90, 0)[0] * 1.09} y={skyPoint(i * 90, 0)[1] * 1.09}>
          {name}
        </text>
      ))}
      {children}
    </svg>
  );
}

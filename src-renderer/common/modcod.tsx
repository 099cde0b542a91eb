import type { ReactElement } from 'react';
import type { Link, Modcod, PlanReport, SegmentReport } from '../../src-main/api/types';
import { silenceText } from '../../src-main/common/figures';

/** The CSS variable for a MODCOD's colour. There is one for each constellation size, and none is a status colour. */
export function modcodColour(name: string | null): string {
  if (name === null) return '--down';
  const points = name.startsWith('Q') ? 4 : Number.parseInt(name, 10) || 2;
  return `--points-${points}`;
}

type SegmentModcod = Pick<SegmentReport, 'modcod' | 'frame' | 'idle'>;

export function modcodText({ modcod, frame, idle }: SegmentModcod): string {
  if (modcod === null) return silenceText({ idle });
  return frame === 'normal' ? modcod : `${modcod} ${frame}`;
}

export function ModcodName({ segment }: { segment: SegmentModcod }): ReactElement {
  return (
    <>
      <span className="swatch" style={{ background: `var(${modcodColour(segment.modcod)})` }} />
      {modcodText(segment)}
    </>
  );
}

export function topSegment({ segments }: PlanReport): SegmentReport | undefined {
  return segments.toSorted((a, b) => b.rateMbps - a.rateMbps)[0];
}

/** A thumbnail of the plan: the data rate over the pass. */
export function PlanProfile({ plan, className }: { plan: PlanReport; className: string }): ReactElement {
  const topMbps = topSegment(plan)?.rateMbps || 1;
  const share = (time: string): number =>
    (Date.parse(time) - Date.parse(plan.aos)) / (Date.parse(plan.los) - Date.parse(plan.aos));
  return (
    <svg
      className={className}
      viewBox="0 0 1 1"
      preserveAspectRatio="none"
      role="img"
      aria-label="Rate over the pass"
    >
      {plan.segments.map(({ start, end, modcod, rateMbps }) => {
        const height = Math.max(0.06, rateMbps / topMbps);
        return (
          <rect
            key={start}
            x={share(start)}
            y={1 - height}
            width={share(end) - share(start)}
            height={height}
            fill={`var(${modcodColour(modcod)})`}
            shapeRendering="crispEdges"
          />
        );
      })}
    </svg>
  );
}

const normaliseName = (name: string): string => name.toUpperCase().replace(/[\s()_-]/g, '');

/** A scenario file may spell a name in any case, with or without its frame. */
export const isNamed = (modcod: Modcod, name: string): boolean =>
  [modcod.key, modcod.name + modcod.frame].map(normaliseName).includes(normaliseName(name));

export function includesModcod(choice: Link['modcods'], modcod: Modcod): boolean {
  if (Array.isArray(choice)) return choice.some((name) => isNamed(modcod, name));
  return (
    (choice !== undefined && modcod.family === 'dvb-s2') ||
    (choice === 'dvb-s2x' && modcod.family === choice && modcod.frame === 'normal')
  );
}

export function modcodKey(
  modcods: readonly Modcod[],
  used?: Pick<SegmentReport, 'modcod' | 'frame'>,
): string | undefined {
  return modcods.find(({ name, frame }) => name === used?.modcod && frame === used.frame)?.key;
}

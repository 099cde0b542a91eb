import type { ReactElement } from 'react';
import type { PassReport, Skipped } from '../../src-main/api/types';
import { typesetFixed } from '../../src-main/common/figures';
import type { Column } from '../common/data-table';
import { counted, durationText, type TimeFormat } from '../common/format';
import { durationMs } from '../common/navigation';
import { Status } from '../common/status';
import { Flyout } from '../common/widgets';

export function ElementAge({ pass }: { pass: PassReport }): ReactElement {
  return (
    <Status level={pass.elementsStatus} title={`Epoch ${pass.elementsEpoch}`}>
      {typesetFixed(Math.abs(pass.elementsAgeDays), 1)} d
    </Status>
  );
}

export function geometryColumns({
  short,
  zone,
}: TimeFormat): Record<'aos' | 'length' | 'peak' | 'age', Column<PassReport>> {
  return {
    aos: {
      title: `AOS, ${zone}`,
      hint: 'The time at which the satellite rises above the mask.',
      width: '114px',
      sortBy: (pass) => pass.aos,
      cell: (pass) => (pass.aosClipped ? 'Already up' : short(pass.aos)),
    },
    length: {
      title: 'Length',
      hint: 'The time from rising to setting.',
      width: '78px',
      isNumber: true,
      sortBy: durationMs,
      cell: (pass) => (pass.losClipped ? 'Stays up' : durationText(durationMs(pass))),
    },
    peak: {
      title: 'Peak',
      hint: 'The highest elevation of the pass.',
      width: '54px',
      isNumber: true,
      sortBy: (pass) => pass.maxElevationDeg,
      cell: (pass) => `${typesetFixed(pass.maxElevationDeg, 1)}°`,
    },
    age: {
      title: 'Elements',
      hint: 'The time between the epoch of the elements and the pass.',
      width: '84px',
      sortBy: (pass) => pass.elementsAgeDays,
      cell: (pass) => <ElementAge pass={pass} />,
    },
  };
}

export function SkippedList({ skipped }: { skipped: readonly Skipped[] }): ReactElement | null {
  if (skipped.length === 0) return null;
  return (
    <Flyout
      label="Skipped satellites"
      trigger={
        <button type="button" className="link">
          <Status level="caution">{counted(skipped.length, 'satellite')} skipped</Status>
        </button>
      }
    >
      {skipped.slice(0, 200).map(({ noradId, name, reason }) => (
        <p key={noradId}>
          <strong>{name}</strong> {reason}
        </p>
      ))}
    </Flyout>
  );
}

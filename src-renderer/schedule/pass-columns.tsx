import type { ReactElement } from 'react';
import type { PassReport, Skipped } from '../../src-main/api/types';
import { typesetFixed } from '../../src-main/common/figures';
import { isPartOfName } from '../../src-main/common/satellite-names';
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
      width: '114px',
      sortBy: (pass) => pass.aos,
      cell: (pass) => (pass.aosClipped ? 'Already up' : short(pass.aos)),
    },
    length: {
      title: 'Length',
      width: '78px',
      isNumber: true,
      sortBy: durationMs,
      cell: (pass) => (pass.losClipped ? 'Stays up' : durationText(durationMs(pass))),
    },
    peak: {
      title: 'Peak',
      width: '54px',
      isNumber: true,
      sortBy: (pass) => pass.maxElevationDeg,
      cell: (pass) => `${typesetFixed(pass.maxElevationDeg, 1)}°`,
    },
    age: {
      title: 'Elements',
      width: '84px',
      sortBy: (pass) => pass.elementsAgeDays,
      cell: (pass) => <ElementAge pass={pass} />,
    },
  };
}

/** Every word of the filter must occur in one of the texts. A word with letters may leave out spaces and hyphens. */
export function matches(filter: string, ...texts: (string | number)[]): boolean {
  const haystack = texts.join(' ').toLowerCase();
  const isInName = (word: string): boolean =>
    /\p{L}/u.test(word) && texts.some((text) => isPartOfName(String(text), word));
  return filter
    .toLowerCase()
    .split(/\s+/)
    .every((word) => haystack.includes(word) || isInName(word));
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

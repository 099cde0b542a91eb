import { Fragment, type ReactElement, useState } from 'react';
import type { ModelFlag, TermId, WorksheetTerm } from '../../../src-main/api/types';
import { formulaText } from '../../../src-main/common/figures';
import { termUnit, termValueText, withUnit } from '../format';
import { Status } from '../status';
import { Segmented } from '../widgets';
import { PinForm, PinNotice, type PinProps } from './pins';
import './worksheet.css';

// biome-ignore format: a list
const MAIN_LINES = new Set<TermId>([
  'powerDbw', 'eirpDbw', 'transmitPointingDb', 'satellitePatternDb', 'fsplDb', 'gasDb', 'cloudDb', 'rainDb', 'scintillationDb', 'atmosphereDb', 'ionosphereDb',
  'gainDbi', 'stationPatternDb', 'pointingDb', 'polarizationDb', 'skyNoiseK', 'systemNoiseK', 'sunNoiseK', 'gOverTDbPerK',
  'calibrationDb', 'cn0DbHz', 'symbolRateMbaud',
  'cToIDb', 'backoffDb', 'esn0Db', 'cToNPlusIDb', 'thresholdDb', 'marginDb',
  'fluxDbwPerM2', 'fluxMarginDb',
]);
const RESULTS = new Set<TermId>(['atmosphereDb', 'gOverTDbPerK', 'cn0DbHz', 'marginDb']);

export type Extent = 'main' | 'all';

export function ExtentChoice(props: { value: Extent; onChange: (extent: Extent) => void }): ReactElement {
  return <Segmented label="Terms" options={{ main: 'Main lines', all: 'All terms' }} {...props} />;
}

export const valueAt = ({ value }: WorksheetTerm, index: number): number =>
  typeof value === 'number' ? value : value[index];

const flagHoldsAt = ({ belowDeg = 91, aboveDeg = -1 }: ModelFlag, elevationDeg: number): boolean =>
  elevationDeg < belowDeg && elevationDeg > aboveDeg;

function valueText(term: WorksheetTerm, value: number): string {
  const { id, unit } = term;
  // The engine represents "no interference" by these extreme values.
  if ((unit === 'dBW' && value <= -400) || (/cToIDb$/i.test(id) && value >= 200)) return 'none';
  if ((id === 'nearestInterfererDeg' || id === 'sunOffsetDeg') && value === 180) return 'none';
  return termValueText(term, value);
}

function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

interface Props extends Partial<PinProps> {
  readonly terms: readonly WorksheetTerm[];
  readonly flags: readonly ModelFlag[];
  readonly index: number;
  readonly extent: Extent;
}

/** The budget at one sample. A line opens to its formula and inputs, and each input leads to its own line. */
export function Worksheet({ terms, flags, index, extent, pins, onPins }: Props): ReactElement {
  const pinning = pins && onPins && { pins, onPins };
  const [openId, setOpenId] = useState<TermId>();
  const shown = terms.filter(
    ({ id, isPinned }) => extent === 'all' || isPinned || MAIN_LINES.has(id) || id === openId,
  );
  const byId = (id: TermId): WorksheetTerm[] => terms.filter((term) => term.id === id);
  // A cross-link has no elevation.
  const [elevationDeg = 90] = byId('elevationDeg').map((term) => valueAt(term, index));
  const flagsOn = ({ id }: WorksheetTerm): ModelFlag[] =>
    flags.filter((flag) => flag.terms.includes(id) && flagHoldsAt(flag, elevationDeg));
  return (
    <>
      {pinning && <PinNotice {...pinning} />}
      <div className="worksheet">
        {shown.map((term, i) => (
          <Fragment key={term.id}>
            {term.group !== shown[i - 1]?.group && <h3>{term.group}</h3>}
            <button
              type="button"
              className={`term ${RESULTS.has(term.id) ? 'strong' : ''} ${term.isPinned ? 'pinned' : ''} ${term.id === 'marginDb' && !openId ? 'bottom-line' : ''}`}
              aria-expanded={term.id === openId}
              onClick={() => setOpenId(term.id === openId ? undefined : term.id)}
            >
              <span>
                {term.name} {flagsOn(term).length > 0 && <Status level="caution">{null}</Status>}
              </span>
              <span className="formula">{formulaText(term)}</span>
              <span className="value">{valueText(term, valueAt(term, index))}</span>
              <span className="unit">{termUnit(term).unit}</span>
            </button>
            {term.id === openId && (
              <div className="term-detail" ref={reveal}>
                <p>{`${term.symbol}${term.inputs.length > 0 ? ' =' : ':'} ${formulaText(term)}`}</p>
                {term.inputs.flatMap(byId).map((input) => (
                  <button key={input.id} type="button" className="link" onClick={() => setOpenId(input.id)}>
                    <span>{`${input.symbol}, ${input.name}`}</span>
                    <span>{withUnit(valueText(input, valueAt(input, index)), termUnit(input).unit)}</span>
                  </button>
                ))}
                {flagsOn(term).map(({ code, message }) => (
                  <Status key={code} level="caution">
                    {message}
                  </Status>
                ))}
                {pinning && <PinForm term={term} value={valueAt(term, index)} {...pinning} />}
              </div>
            )}
          </Fragment>
        ))}
      </div>
    </>
  );
}

/** The flags that bear on the margin. One that does not hold at `elevationDeg` is dimmed. */
export function FlagList({
  flags,
  elevationDeg,
}: {
  flags: readonly ModelFlag[];
  elevationDeg?: number;
}): ReactElement[] {
  return flags
    .filter(({ isMinor }) => !isMinor)
    .map((flag) => (
      <Status
        key={flag.code}
        level={elevationDeg === undefined || flagHoldsAt(flag, elevationDeg) ? 'caution' : 'off'}
      >
        {flag.message}
      </Status>
    ));
}

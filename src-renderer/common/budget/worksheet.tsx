import { Fragment, type ReactElement, type ReactNode, useState } from 'react';
import type { TermId, WorksheetTerm } from '../../src-main/api/types';
import { fixed, significant, withUnit } from '../common/format';
import { valueAt } from './series';

const MAIN_LINES = new Set<TermId>([
  'eirpDbw',
  'fsplDb',
  'gasDb',
  'cloudDb',
  'rainDb',
  'scintillationDb',
  'atmosphereDb',
  'gainDbi',
  'skyNoiseK',
  'systemNoiseK',
  'gOverTDbPerK',
  'cn0DbHz',
  'symbolRateMbaud',
  'esn0Db',
  'thresholdDb',
  'marginDb',
]);
const RESULTS = new Set<TermId>(['atmosphereDb', 'gOverTDbPerK', 'cn0DbHz', 'marginDb']);

export function termText({ unit }: Pick<WorksheetTerm, 'unit'>, value: number): string {
  if (unit.startsWith('dB') || unit === '°') return fixed(value, 2);
  if (unit === 'GHz') return String(Number(value.toPrecision(9)));
  return significant(value, 4);
}

function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

interface Props {
  readonly terms: readonly WorksheetTerm[];
  readonly index: number;
  readonly showsAll: boolean;
  /** More controls for the opened term. */
  readonly extras?: (term: WorksheetTerm) => ReactNode;
}

/** The budget at one sample. A line opens to its formula and inputs, and each input leads to its own line. */
export function Worksheet({ terms, index, showsAll, extras }: Props): ReactElement {
  const [openId, setOpenId] = useState<TermId>();
  const shown = terms.filter(({ id }) => showsAll || MAIN_LINES.has(id) || id === openId);
  const inputsOf = ({ inputs }: WorksheetTerm): WorksheetTerm[] =>
    inputs.flatMap((id) => terms.find((term) => term.id === id) ?? []);
  return (
    <div className="worksheet">
      {shown.map((term, i) => (
        <Fragment key={term.id}>
          {term.group !== shown[i - 1]?.group && <h3>{term.group}</h3>}
          <button
            type="button"
            className={`term ${RESULTS.has(term.id) ? 'strong' : ''}`}
            aria-expanded={term.id === openId}
            onClick={() => setOpenId(term.id === openId ? undefined : term.id)}
          >
            <span>{term.name}</span>
            <span className="formula">{term.formula}</span>
            <span className="value">{termText(term, valueAt(term, index))}</span>
            <span className="unit">{term.unit}</span>
          </button>
          {term.id === openId && (
            <div className="term-detail" ref={reveal}>
              <p>
                {term.inputs.length > 0
                  ? `${term.symbol} = ${term.formula}`
                  : `${term.symbol}: ${term.formula}`}
              </p>
              {inputsOf(term).map((input) => (
                <button key={input.id} type="button" className="link" onClick={() => setOpenId(input.id)}>
                  <span>{`${input.symbol}, ${input.name}`}</span>
                  <span>{withUnit(termText(input, valueAt(input, index)), input.unit)}</span>
                </button>
              ))}
              {extras?.(term)}
            </div>
          )}
        </Fragment>
      ))}
    </div>
  );
}

import { type ReactElement, useMemo, useState } from 'react';
import type { BudgetAnswer, TermId, WorksheetTerm } from '../../src-main/api/types';
import { api, fieldRefusal, type JsonBody, usePost } from '../common/api';
import { Chart } from '../common/chart/chart';
import type { Line, PlotSpec } from '../common/chart/plot-options';
import { Field, type NumberEntry, QuantityInput, uncheckedNumber } from '../common/form/inputs';
import { modcodText } from '../common/modcod';
import { Status } from '../common/status';
import { Panel, Pending } from '../common/widgets';

const SWEEP_POINTS = 61;
/** How far a sweep in decibels runs past the present value and the solution. */
const SWEEP_ROOM_DB = 6;

function TermChoice({
  label,
  terms,
  value,
  onChange,
}: {
  label: string;
  terms: readonly WorksheetTerm[];
  value?: TermId;
  onChange: (id: TermId) => void;
}): ReactElement {
  return (
    <Field label={label}>
      {(control) => (
        <select {...control} value={value} onChange={({ target }) => onChange(target.value as TermId)}>
          {[...new Set(terms.map(({ group }) => group))].map((group) => (
            <optgroup key={group} label={group}>
              {terms
                .filter((term) => term.group === group)
                .map(({ id, name }) => (
                  <option key={id} value={id}>
                    {name}
                  </option>
                ))}
            </optgroup>
          ))}
        </select>
      )}
    </Field>
  );
}

/** Every term that `output` depends on, directly or through others. */
function upstreamTerms(terms: readonly WorksheetTerm[], output: WorksheetTerm | undefined): WorksheetTerm[] {
  const found = new Set(output?.inputs);
  for (const id of found)
    for (const input of terms.find((term) => term.id === id)?.inputs ?? []) found.add(input);
  return terms.filter(({ id }) => found.has(id));
}

/** A stretch that holds the present value and the solution, with some room around them. */
function suggestedSpan(
  { range: [low, high], unit, value }: WorksheetTerm,
  solved?: number,
): [from: number, to: number] {
  if (unit === '°' || unit === '%' || unit === '') return [low, high];
  const present = Number(value);
  const least = Math.min(present, solved ?? present);
  const most = Math.max(present, solved ?? present);
  let from = low;
  let to = high;
  if (unit.startsWith('dB')) {
    from = Math.floor(least - SWEEP_ROOM_DB);
    to = Math.ceil(most + SWEEP_ROOM_DB);
  } else if (most > 0) {
    from = least / 2;
    to = most * 1.6;
  }
  return [Math.max(low, Number(from.toPrecision(2))), Math.min(high, Number(to.toPrecision(2)))];
}

function sweepSpec(
  { sweep, terms }: BudgetAnswer,
  target: NumberEntry,
): { title: string; spec: PlotSpec } | undefined {
  const input = terms.find(({ id }) => id === sweep?.input);
  const output = terms.find(({ id }) => id === sweep?.output);
  if (!sweep || !input || !output) return undefined;
  const lines: Line[] = [
    {
      label: output.name,
      values: sweep.points.map((point) => point.output),
      colour: '--accent',
      style: 'bold',
    },
  ];
  if (typeof target === 'number')
    lines.push({
      label: 'Target',
      values: sweep.points.map(() => target),
      colour: '--highlight',
      style: 'dashed',
    });
  const xAxis = { isLog: sweep.isLog, unit: input.unit === '°' ? '°' : ` ${input.unit}`, label: input.name };
  return {
    title: `${output.name} against ${input.name}`,
    spec: { x: sweep.points.map((point) => point.input), xAxis, unit: output.unit, lines },
  };
}

interface Props {
  readonly question: JsonBody<typeof api.budget.$post>;
  readonly answer: BudgetAnswer | undefined;
  readonly onPin: (id: TermId, value: number, solvedFor?: BudgetAnswer) => void;
}

export function SolvePanel({ question, answer, onPin }: Props): ReactElement {
  const [wanted, setWanted] = useState<{ input: TermId; output: TermId }>({
    input: 'diameterM',
    output: 'marginDb',
  });
  const [target, setTarget] = useState<NumberEntry>(3);
  const [span, setSpan] = useState<{ from?: NumberEntry; to?: NumberEntry }>({});
  const terms = answer?.terms ?? [];
  const outputs = terms.filter(({ inputs }) => inputs.length > 0);
  const output =
    outputs.find(({ id }) => id === wanted.output) ??
    outputs.find(({ id }) => id === 'cn0DbHz') ??
    outputs.at(-1);
  const inputs = upstreamTerms(terms, output);
  const input =
    inputs.find(({ id }) => id === wanted.input) ?? inputs.find(({ id }) => id === 'eirpDbw') ?? inputs[0];
  const pair = { input: input?.id, output: output?.id ?? wanted.output };
  const solve = { ...pair, target: uncheckedNumber(target) };
  const solving = usePost(api.budget, { json: { ...question, solve } }, { enabled: !!input });
  // Prefer the solver's reply: `answer` may still be for the previous conditions, with another MODCOD.
  const shown = solving.data ?? answer;
  const solution = solving.data?.solution;
  const solved = solution?.kind === 'solved' ? solution.input : undefined;
  const [from, to] = input ? suggestedSpan(input, solved) : [];
  const sweep = {
    ...pair,
    from: uncheckedNumber(span.from ?? from),
    to: uncheckedNumber(span.to ?? to),
    points: SWEEP_POINTS,
  };
  const sweeping = usePost(
    api.budget,
    { json: { ...question, sweep } },
    { enabled: !!input && !solving.isFetching, keepLast: true },
  );
  const chart = useMemo(() => sweeping.data && sweepSpec(sweeping.data, target), [sweeping.data, target]);
  if (!input || !output) return <Panel title="Solve and sweep">{null}</Panel>;

  const choose = (changes: Partial<typeof wanted>): void => {
    setWanted({ input: input.id, output: output.id, ...changes });
    setSpan({});
  };
  const end = (key: 'from' | 'to', label: string, suggested?: number): ReactElement => (
    <QuantityInput
      label={label}
      unit={input.unit}
      value={span[key]}
      placeholder={String(suggested)}
      refusal={fieldRefusal(sweeping.error, `sweep.${key}`)}
      onChange={(typed) => setSpan({ ...span, [key]: typed })}
    />
  );
  return (
    <Panel
      title="Solve and sweep"
      heading={
        <h2>Solve and sweep{shown?.modcod && <span className="muted"> for {modcodText(shown)}</span>}</h2>
      }
    >
      <div className="padded solve-form">
        <TermChoice
          label="Solve for"
          terms={inputs}
          value={input.id}
          onChange={(id) => choose({ input: id })}
        />
        <TermChoice
          label="So that"
          terms={outputs}
          value={output.id}
          onChange={(id) => choose({ output: id })}
        />
        <QuantityInput
          label="Equals"
          unit={output.unit}
          value={target}
          refusal={fieldRefusal(solving.error, 'solve.target')}
          onChange={setTarget}
        />
        <div className="row answer" role="status" aria-label="Solution">
          {solution ? (
            <Status level={solved === undefined ? 'caution' : 'normal'}>{solution.text}</Status>
          ) : (
            <span className="muted">{solving.error?.message ?? 'Solving…'}</span>
          )}
          {solved !== undefined && (
            <button type="button" className="push" onClick={() => onPin(input.id, solved, solving.data)}>
              Hold it
            </button>
          )}
        </div>
        {end('from', 'Sweep from', from)}
        {end('to', 'Sweep to', to)}
      </div>
      {chart && !sweeping.error ? <Chart {...chart} /> : <Pending query={sweeping} />}
    </Panel>
  );
}

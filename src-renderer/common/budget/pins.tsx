import { type FormEvent, type ReactElement, useState } from 'react';
import type { Pins, TermId, WorksheetTerm } from '../../../src-main/api/types';
import { type NumberEntry, QuantityInput } from '../form/inputs';
import { counted, inUnit, termUnit, withUnit } from '../format';
import { Status } from '../status';

export interface PinProps {
  readonly pins: Pins;
  readonly onPins: (pins: Pins) => void;
}

function withoutPin(pins: Pins, id: TermId): Pins {
  const { [id]: _released, ...rest } = pins;
  return rest;
}

export function PinForm({
  term,
  value,
  pins,
  onPins,
}: PinProps & { term: WorksheetTerm; value: number }): ReactElement {
  const [typed, setTyped] = useState<NumberEntry>();
  const shown = termUnit(term);
  const [low, high] = term.range.map((limit) => inUnit(limit, shown));
  const shownValue = inUnit(value, shown);
  const wanted = typed ?? Number(shownValue.toPrecision(6));
  const isAllowed = typeof wanted === 'number' && wanted >= low && wanted <= high;
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    if (isAllowed) onPins({ ...pins, [term.id]: wanted / shown.factor });
  };
  return (
    <form className="row top pin-form" onSubmit={submit}>
      <QuantityInput
        label="Hold at"
        unit={shown.unit}
        value={typed}
        placeholder={String(Number(shownValue.toPrecision(4)))}
        refusal={
          isAllowed || typed === undefined
            ? undefined
            : `Enter ${low} to ${withUnit(String(high), shown.unit)}.`
        }
        onChange={setTyped}
      />
      <button type="submit" disabled={!isAllowed}>
        Hold
      </button>
      {term.isPinned && (
        <button type="button" onClick={() => onPins(withoutPin(pins, term.id))}>
          Release
        </button>
      )}
    </form>
  );
}

export function PinNotice({ pins, onPins }: PinProps): ReactElement | null {
  const count = Object.keys(pins).length;
  if (count === 0) return null;
  return (
    <div className="banner">
      <Status level="caution">What-if: {counted(count, 'term')} held</Status>
      <button type="button" className="push" onClick={() => onPins({})}>
        Release all
      </button>
    </div>
  );
}

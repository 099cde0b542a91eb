import { type FormEvent, type ReactElement, useState } from 'react';
import type { Pins, TermId, WorksheetTerm } from '../../../src-main/api/types';
import { type NumberEntry, QuantityInput } from '../form/inputs';
import { withUnit } from '../format';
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
  const [low, high] = term.range;
  const wanted = typed ?? Number(value.toPrecision(6));
  const isAllowed = typeof wanted === 'number' && wanted >= low && wanted <= high;
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    if (isAllowed) onPins({ ...pins, [term.id]: wanted });
  };
  return (
    <form className="row top pin-form" onSubmit={submit}>
      <QuantityInput
        label="Pin to"
        unit={term.unit}
        value={typed}
        placeholder={String(Number(value.toPrecision(4)))}
        refusal={
          isAllowed || typed === undefined
            ? undefined
            : `Enter ${low} to ${withUnit(String(high), term.unit)}.`
        }
        onChange={setTyped}
      />
      <button type="submit" disabled={!isAllowed}>
        Pin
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
      <Status level="caution">What-if: {count} pinned</Status>
      <button type="button" className="push" onClick={() => onPins({})}>
        Release all
      </button>
    </div>
  );
}

import { type ReactElement, useState } from 'react';
import { Field, type NumberEntry, type QuantityProps } from './inputs';
import { readScaled, shownNumber, shownUnit, type UnitScale } from './unit-scale';

export interface ScaledProps extends Omit<QuantityProps, 'unit' | 'parse'> {
  readonly scale: UnitScale;
}

interface Typing {
  readonly text: string;
  /** The value before the first keystroke. It settles the unit, which must not change with each digit. */
  readonly replaced: number | undefined;
}

const numberIn = (entry: NumberEntry): number | undefined => (typeof entry === 'number' ? entry : undefined);

/** Says how a bare number was read, if it ends up in another unit than the field showed. */
function describeReading({ text, replaced }: Typing, scale: UnitScale): string | undefined {
  const { parsed, assumedUnit } = readScaled(text, scale, replaced);
  if (assumedUnit === undefined || 'refusal' in parsed) return undefined;
  const unit = shownUnit(scale, parsed.value);
  if (unit === assumedUnit && unit === shownUnit(scale, replaced)) return undefined;
  return `Read as ${shownNumber(scale, parsed.value)} ${unit}. Type a unit if you mean another.`;
}

/** A field for a frequency or a rate, whose unit suits its value: 437.5 MHz and 9.6 kbit/s, or 8.2 GHz and 300 Mbit/s. */
export function ScaledInput({ scale, value, placeholder, onChange, ...frame }: ScaledProps): ReactElement {
  const [typing, setTyping] = useState<Typing>();
  // The note outlasts the focus, and goes when something else changes the value.
  const [note, setNote] = useState<{ readonly value: NumberEntry; readonly text?: string }>();
  const type = (text: string): void => {
    const next = { text, replaced: typing ? typing.replaced : numberIn(value) };
    const { parsed } = readScaled(text, scale, next.replaced);
    const entry = 'value' in parsed ? parsed.value : text.trim() || undefined;
    setTyping(next);
    setNote({ value: entry, text: describeReading(next, scale) });
    onChange(entry);
  };
  const unread =
    typeof value === 'string' && !typing ? readScaled(value, scale, undefined).parsed : undefined;
  const assumedUnit = typing && readScaled(typing.text, scale, typing.replaced).assumedUnit;
  const reading = note?.value === value ? note?.text : undefined;
  return (
    <Field
      {...frame}
      hint={reading ?? frame.hint}
      refusal={unread && 'refusal' in unread ? unread.refusal : frame.refusal}
    >
      {(control) => (
        <span className="quantity">
          <input
            {...control}
            value={typing?.text ?? (typeof value === 'number' ? shownNumber(scale, value) : (value ?? ''))}
            placeholder={placeholder}
            autoComplete="off"
            onChange={({ target }) => type(target.value)}
            onBlur={() => setTyping(undefined)}
          />
          <span>{assumedUnit ?? shownUnit(scale, numberIn(value) ?? typing?.replaced)}</span>
        </span>
      )}
    </Field>
  );
}

import { type ReactElement, type ReactNode, useId, useState } from 'react';
import { type Parsed, parseQuantity } from './quantity';
import './form.css';

interface FrameProps {
  readonly label: string;
  readonly hint?: string;
  readonly refusal?: string;
  readonly isWide?: boolean;
}

interface ControlProps {
  readonly id: string;
  readonly 'aria-invalid': boolean;
  readonly 'aria-describedby': string;
}

/** A label, a control, and under it a hint or the reason for a refusal. */
export function Field({
  label,
  hint,
  refusal,
  isWide,
  children,
}: FrameProps & { children: (control: ControlProps) => ReactNode }): ReactElement {
  const id = useId();
  return (
    <div className={`field ${isWide ? 'wide' : ''}`}>
      <label htmlFor={id}>{label}</label>
      {children({ id, 'aria-invalid': refusal !== undefined, 'aria-describedby': `${id}-note` })}
      <small id={`${id}-note`} className={refusal ? 'refusal' : ''}>
        {refusal ?? hint}
      </small>
    </div>
  );
}

/** What a numeric field holds: a number, undefined if it is empty, or the text if that is not a number. */
export type NumberEntry = number | string | undefined;

/**
 * Puts what was typed into a request's numeric field, unchecked. The server refuses anything but a number in range,
 * and its message is shown beside the field.
 */
export const uncheckedNumber = (typed: NumberEntry): number => typed as number;

export interface QuantityProps extends FrameProps {
  readonly unit: string;
  readonly value: NumberEntry;
  readonly placeholder?: string;
  readonly parse?: (text: string) => Parsed;
  readonly onChange: (value: NumberEntry) => void;
}

export function QuantityInput({
  unit,
  value,
  placeholder,
  parse = (text) => parseQuantity(text, unit),
  onChange,
  ...frame
}: QuantityProps): ReactElement {
  // While it has the focus, the field shows the text as typed. Afterwards it shows the number in the field's unit.
  const [typing, setTyping] = useState<string>();
  const parsed = typeof value === 'string' && typing === undefined ? parse(value) : undefined;
  const type = (text: string): void => {
    const result = parse(text);
    setTyping(text);
    onChange('value' in result ? result.value : text.trim() || undefined);
  };
  return (
    <Field {...frame} refusal={parsed && 'refusal' in parsed ? parsed.refusal : frame.refusal}>
      {(control) => (
        <span className="quantity">
          <input
            {...control}
            value={typing ?? value ?? ''}
            placeholder={placeholder}
            autoComplete="off"
            onChange={({ target }) => type(target.value)}
            onBlur={() => setTyping(undefined)}
          />
          <span>{unit}</span>
        </span>
      )}
    </Field>
  );
}

interface ChoiceProps<Value extends string> extends FrameProps {
  readonly value: Value;
  readonly options: Readonly<Record<Value, string>> | readonly (readonly [Value, string])[];
  readonly onChange: (value: Value) => void;
}

export function Choice<Value extends string>({
  value,
  options,
  onChange,
  ...frame
}: ChoiceProps<Value>): ReactElement {
  const entries: readonly (readonly [string, string])[] = Array.isArray(options)
    ? options
    : Object.entries(options);
  return (
    <Field {...frame}>
      {(control) => (
        <select {...control} value={value} onChange={({ target }) => onChange(target.value as Value)}>
          {entries.map(([key, text]) => (
            <option key={key} value={key}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function TextInput({
  value,
  placeholder,
  onChange,
  ...frame
}: FrameProps & { value: string; placeholder?: string; onChange: (text: string) => void }): ReactElement {
  return (
    <Field {...frame}>
      {(control) => (
        <input
          {...control}
          value={value}
          placeholder={placeholder}
          onChange={({ target }) => onChange(target.value)}
        />
      )}
    </Field>
  );
}

interface GroupProps {
  readonly title: string;
  readonly note?: ReactNode;
  /** Whether the group starts folded. If this is left out, the group cannot be folded. */
  readonly isFolded?: boolean;
  readonly children: ReactNode;
}

export function Group({ title, note, isFolded, children }: GroupProps): ReactElement {
  const [startsOpen] = useState(!isFolded);
  const content = (
    <>
      {note && <div className="muted note">{note}</div>}
      <div className="fields">{children}</div>
    </>
  );
  return isFolded === undefined ? (
    <fieldset className="group">
      <legend>{title}</legend>
      {content}
    </fieldset>
  ) : (
    <details className="group" open={startsOpen}>
      <summary>{title}</summary>
      {content}
    </details>
  );
}

import { createContext, type ReactElement, type ReactNode, useContext, useState } from 'react';
import { useAppState } from '../common/app-state';
import {
  Choice,
  type NumberEntry,
  QuantityInput,
  type QuantityProps,
  TextInput,
} from '../common/form/inputs';
import { parseUtcText, UTC_ADVICE } from '../common/form/quantity';
import { UTC } from '../common/format';
import { useStore } from '../common/store';
import { Tick } from '../common/widgets';
import { currentDraft, drafts, editDraft, valueAtPath } from './draft';

/** `prefix` goes before each field's path, and ends with a dot. `always` holds values that every edit also writes. */
export const FormScope = createContext<{ readonly prefix: string; readonly always?: object }>({ prefix: '' });

export interface Form {
  readonly get: (path: string) => unknown;
  readonly set: (values: Readonly<Record<string, unknown>>) => void;
  readonly refusal: (path: string) => string | undefined;
}

export function useForm(): Form {
  const { open } = useAppState();
  const { prefix, always } = useContext(FormScope);
  useStore(drafts);
  const { scenario, problems } = currentDraft(open);
  const isUnder = (field: string, path: string): boolean => field === path || field.startsWith(`${path}[`);
  return {
    get: (path) => valueAtPath(scenario, prefix + path),
    set: (values) =>
      editDraft(
        open,
        Object.fromEntries(
          Object.entries({ ...always, ...values }).map(([path, value]) => [prefix + path, value]),
        ),
      ),
    refusal: (path) => problems.find(({ field }) => isUnder(field, prefix + path))?.message,
  };
}

export function Quantity({
  path,
  unit = '',
  errorPath = path,
  ...props
}: { path: string; unit?: string; errorPath?: string } & Omit<
  QuantityProps,
  'value' | 'onChange' | 'unit'
>): ReactElement {
  const { get, set, refusal } = useForm();
  return (
    <QuantityInput
      {...props}
      unit={unit}
      value={get(path) as NumberEntry}
      refusal={refusal(path) ?? refusal(errorPath)}
      onChange={(value) => set({ [path]: value })}
    />
  );
}

export function Text({
  path,
  ...props
}: {
  path: string;
  label: string;
  placeholder?: string;
  isWide?: boolean;
}): ReactElement {
  const { get, set, refusal } = useForm();
  return (
    <TextInput
      {...props}
      value={String(get(path) ?? '')}
      refusal={refusal(path)}
      onChange={(text) => set({ [path]: text || undefined })}
    />
  );
}

/** A plain text field: the browser's own would show the date and AM or PM in the computer's local style. */
export function UtcTime({ path, label }: { path: string; label: string }): ReactElement {
  const { get, set, refusal } = useForm();
  const [typing, setTyping] = useState<{ text: string; stored: string }>();
  const value = String(get(path) ?? '');
  const type = (text: string): void => {
    const timeMs = parseUtcText(text);
    const stored = timeMs === undefined ? text : new Date(timeMs).toISOString();
    setTyping({ text, stored });
    set({ [path]: stored });
  };
  const shown =
    typing?.stored === value
      ? typing.text
      : /T.*(Z|[+-]\d\d:\d\d)$/.test(value) && Date.parse(value)
        ? UTC.full(value)
        : value;
  return (
    <TextInput
      label={`${label}, UTC`}
      value={shown}
      refusal={refusal(path) && (parseUtcText(shown) === undefined ? UTC_ADVICE : refusal(path))}
      onChange={type}
    />
  );
}

interface RowsProps {
  readonly path: string;
  readonly noun: string;
  readonly blank: object;
  readonly least?: number;
  readonly most?: number;
  readonly children: (rowPath: string, number: number) => ReactNode;
}

/** A list of like entries, each with its own fields. */
export function Rows({
  path,
  noun,
  blank,
  least = 0,
  most = Number.POSITIVE_INFINITY,
  children,
}: RowsProps): ReactElement {
  const { get, set } = useForm();
  const rows = (get(path) ?? []) as readonly object[];
  return (
    <>
      {[...rows.keys()].map((i) => (
        <div key={i} className="full fields entry">
          {children(`${path}[${i}]`, i + 1)}
          <button
            type="button"
            disabled={rows.length <= least}
            onClick={() => set({ [path]: rows.toSpliced(i, 1) })}
          >
            Remove {noun} {i + 1}
          </button>
        </div>
      ))}
      <div className="full">
        <button
          type="button"
          disabled={rows.length >= most}
          onClick={() => set({ [path]: [...rows, blank] })}
        >
          Add {noun}
        </button>
      </div>
    </>
  );
}

interface SelectProps {
  readonly path: string;
  readonly label: string;
  readonly hint?: string;
  readonly isWide?: boolean;
  /** The key "" stands for no value, and "true" and "false" for those values. */
  readonly options: Readonly<Record<string, string>>;
}

const SPECIAL: Readonly<Record<string, unknown>> = { '': undefined, true: true, false: false };

export function Select({ path, ...props }: SelectProps): ReactElement {
  const { get, set, refusal } = useForm();
  return (
    <Choice
      {...props}
      value={String(get(path) ?? Object.keys(props.options)[0])}
      refusal={refusal(path)}
      onChange={(key) => set({ [path]: key in SPECIAL ? SPECIAL[key] : key })}
    />
  );
}

/**
 * For something that can be described in alternative ways, such as a receiver by its noise temperature or by its G/T.
 * Each way lists its fields with their initial values, and is in use if its first field is set. What was typed for
 * a way is restored if that way is chosen again.
 */
export function useAlternative<Way extends string>(
  ways: Readonly<Record<Way, Readonly<Record<string, unknown>>>>,
): [Way, (way: Way) => void] {
  const { get, set } = useForm();
  const names = Object.keys(ways) as Way[];
  const inUse = names.find((name) => get(Object.keys(ways[name])[0]) !== undefined);
  const [{ chosen, setAside }, setState] = useState({
    chosen: inUse ?? names[0],
    setAside: {} as Record<string, unknown>,
  });
  // A way whose first field starts empty cannot be detected in the scenario, so the user's choice stands.
  const chosenStartsEmpty = Object.values(ways[chosen])[0] === undefined;
  const way = inUse ?? (chosenStartsEmpty ? chosen : names[0]);
  const choose = (next: Way): void => {
    const leaving = Object.keys(ways[way]);
    const remembered = { ...setAside, ...Object.fromEntries(leaving.map((path) => [path, get(path)])) };
    setState({ chosen: next, setAside: remembered });
    set(
      Object.fromEntries([
        ...leaving.map((path) => [path, undefined]),
        ...Object.entries(ways[next]).map(([path, first]) => [path, remembered[path] ?? first]),
      ]),
    );
  };
  return [way, choose];
}

/** For a part of the scenario that is either there, with fields of its own, or not. */
export function Optional({
  path,
  label,
  blank,
  children,
}: {
  path: string;
  label: string;
  blank: object;
  children: ReactNode;
}): ReactElement {
  const { get, set } = useForm();
  const [setAside, setSetAside] = useState<unknown>(blank);
  const isOn = get(path) !== undefined;
  const toggle = (): void => {
    if (isOn) setSetAside(get(path));
    set({ [path]: isOn ? undefined : setAside });
  };
  return (
    <>
      <Tick className="full" isOn={isOn} onChange={toggle}>
        {label}
      </Tick>
      {isOn && children}
    </>
  );
}

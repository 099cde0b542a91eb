import type { UseQueryResult } from '@tanstack/react-query';
import { Dialog, Popover, ToggleGroup } from 'radix-ui';
import { type ReactElement, type ReactNode, useRef, useState } from 'react';
import { attempt } from './notices';
import { Status } from './status';

interface PanelProps {
  readonly title: string;
  readonly className?: string;
  /** Shown in place of the title, which then only names the region. */
  readonly heading?: ReactNode;
  readonly tools?: ReactNode;
  readonly children: ReactNode;
}

export function Panel({ title, className = '', heading, tools, children }: PanelProps): ReactElement {
  return (
    <section className={`panel ${className}`} aria-label={title}>
      <header>
        {heading ?? <h2>{title}</h2>}
        {tools && <div className="row push">{tools}</div>}
      </header>
      {children}
    </section>
  );
}

interface TickProps {
  readonly isOn: boolean;
  readonly onChange: (isOn: boolean) => void;
  readonly className?: string;
  readonly title?: string;
  readonly children: ReactNode;
}

export function Tick({ isOn, onChange, className = '', title, children }: TickProps): ReactElement {
  return (
    <label className={`check ${className}`} title={title}>
      <input type="checkbox" checked={isOn} onChange={({ target }) => onChange(target.checked)} />
      {children}
    </label>
  );
}

export function Empty({ children }: { children: ReactNode }): ReactElement {
  return <div className="empty">{children}</div>;
}

export function Problem({ message }: { message: string }): ReactElement {
  return (
    <p className="problem" role="alert">
      <Status level="serious">{message}</Status>
    </p>
  );
}

/** What to show until a query has an answer. */
export function Pending({
  query,
  children,
}: {
  query: Pick<UseQueryResult<unknown>, 'error' | 'isFetching' | 'refetch'>;
  children?: ReactNode;
}): ReactElement {
  if (!query.error || query.isFetching) return <Empty>Working it out…</Empty>;
  return (
    <Empty>
      <Problem message={query.error.message} />
      <div className="row">
        {children}
        <button type="button" onClick={() => query.refetch()}>
          Try again
        </button>
      </div>
    </Empty>
  );
}

interface SegmentedProps<Value extends string> {
  readonly label: string;
  readonly value: Value;
  readonly options: Readonly<Record<Value, string>>;
  readonly onChange: (value: Value) => void;
}

export function Segmented<Value extends string>({
  label,
  value,
  options,
  onChange,
}: SegmentedProps<Value>): ReactElement {
  return (
    <ToggleGroup.Root
      type="single"
      className="segmented"
      aria-label={label}
      value={value}
      onValueChange={(next) => next && onChange(next as Value)}
    >
      {Object.entries<string>(options).map(([key, text]) => (
        <ToggleGroup.Item key={key} value={key}>
          {text}
        </ToggleGroup.Item>
      ))}
    </ToggleGroup.Root>
  );
}

export function Flyout({
  label,
  trigger,
  children,
}: {
  label: string;
  trigger: ReactElement;
  children: ReactNode;
}): ReactElement {
  return (
    <Popover.Root>
      <Popover.Trigger asChild>{trigger}</Popover.Trigger>
      <Popover.Portal>
        <Popover.Content className="flyout stack" aria-label={label} sideOffset={6} collisionPadding={8}>
          {children}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

interface ModalProps {
  readonly title: string;
  readonly isWide?: boolean;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

function withAncestors(element: Element | null): Element[] {
  return element ? [element, ...withAncestors(element.parentElement)] : [];
}

/** Returns the focus to the control that opened the dialog or, if that has been removed, to the nearest one left. */
function restoreFocus([opener, ...ancestors]: readonly Element[]): void {
  const nearest = opener?.isConnected
    ? opener
    : ancestors
        .map((element) => element.isConnected && element.querySelector('button:enabled, [tabindex="0"]'))
        .find(Boolean);
  if (nearest instanceof HTMLElement) nearest.focus();
}

export function Modal({ title, isWide, onClose, children }: ModalProps): ReactElement {
  const [lineage] = useState(() => withAncestors(document.activeElement));
  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        {/* Not the library's overlay, whose scroll lock needs an inline style sheet. The page never scrolls. */}
        <div className="veil" />
        {/* A stray click must not throw away what was typed. */}
        <Dialog.Content
          className={`modal stack ${isWide ? 'wide' : ''}`}
          aria-describedby={undefined}
          onCloseAutoFocus={() => restoreFocus(lineage)}
          onInteractOutside={(event) => event.preventDefault()}
        >
          <Dialog.Title>{title}</Dialog.Title>
          {children}
          <Dialog.Close className="quiet close" aria-label="Close">
            ✕
          </Dialog.Close>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

interface FileButtonProps {
  readonly label: string;
  readonly takesMany?: boolean;
  /** Called for each file in turn. */
  readonly onFile: (file: File) => unknown;
}

export function FileButton({ label, takesMany, onFile }: FileButtonProps): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" onClick={() => input.current?.click()}>
        {label}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        multiple={takesMany}
        onChange={({ target }) =>
          attempt(async () => {
            try {
              for (const file of [...(target.files ?? [])]) await onFile(file);
            } finally {
              // Cleared so that the same file can be chosen again.
              target.value = '';
            }
          })
        }
      />
    </>
  );
}

/** Text that ends with a full stop. */
export type Sentence = `${string}.`;

interface FigureProps {
  readonly label: string;
  /** The tooltip: one full sentence that says what the figure means. */
  readonly title: Sentence;
  readonly note?: string;
  readonly children: ReactNode;
}

export function Figure({ label, title, note, children }: FigureProps): ReactElement {
  return (
    <div className="figure" title={title}>
      <dt>{label}</dt>
      <dd>{children}</dd>
      {note && <dd className="note">{note}</dd>}
    </div>
  );
}

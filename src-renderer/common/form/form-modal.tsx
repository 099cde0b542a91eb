import { type FormEvent, type ReactElement, type ReactNode, useState } from 'react';
import { ApiError, fieldRefusal } from '../api';
import { Modal, Problem } from '../widgets';

interface Props {
  readonly title: string;
  readonly submitLabel: string;
  readonly isWide?: boolean;
  readonly isDisabled?: boolean;
  /** The dialog closes once this succeeds. If it fails, the dialog stays, with all that was typed. */
  readonly onSubmit: () => Promise<unknown>;
  readonly onClose: () => void;
  readonly children: (refusal: (field: string) => string | undefined) => ReactNode;
}

export function FormModal({
  title,
  submitLabel,
  isWide,
  isDisabled,
  onSubmit,
  onClose,
  children,
}: Props): ReactElement {
  const [error, setError] = useState<Error>();
  const [isBusy, setBusy] = useState(false);
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    setBusy(true);
    Promise.resolve()
      .then(onSubmit)
      .then(onClose, setError)
      .finally(() => setBusy(false));
  };
  const asked = new Set<string>();
  const content = children((field) => {
    asked.add(field);
    return fieldRefusal(error, field);
  });
  const isBesideFields =
    error instanceof ApiError &&
    error.fields.length > 0 &&
    error.fields.every(({ field }) => asked.has(field));
  return (
    <Modal title={title} isWide={isWide} onClose={onClose}>
      <form className="stack" onSubmit={submit}>
        {content}
        {error && !isBesideFields && <Problem message={error.message} />}
        <div className="row">
          <button type="submit" className="primary" disabled={isBusy || isDisabled}>
            {submitLabel}
          </button>
          <button type="button" onClick={onClose}>
            Cancel
          </button>
        </div>
      </form>
    </Modal>
  );
}

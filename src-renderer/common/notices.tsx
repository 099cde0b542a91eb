import type { ReactElement } from 'react';
import { Status, type StatusLevel } from './status';
import { Store, useStore } from './store';

export interface Notice {
  readonly level: StatusLevel;
  readonly title: string;
  readonly details?: readonly string[];
  readonly action?: { readonly label: string; readonly run: () => void };
}

const notices = new Store<readonly (Notice & { id: number })[]>([]);
let lastId = 0;

const dismiss = (id: number): void => notices.set(notices.get().filter((notice) => notice.id !== id));

/** Good news and plain information go away by themselves; anything else waits to be read. */
export function notify(notice: Notice): void {
  const id = ++lastId;
  const isPassing = ({ level, action }: Notice): boolean => level === 'normal' && !action;
  notices.set([
    ...notices
      .get()
      .filter((old) => !isPassing(old))
      .slice(-2),
    { ...notice, id },
  ]);
  if (isPassing(notice)) setTimeout(() => dismiss(id), 5000);
  else if (notice.level === 'standby' && !notice.action) setTimeout(() => dismiss(id), 20_000);
}

/** Runs something that a user asked for, and tells them if it fails. */
export function attempt(work: () => Promise<unknown>): void {
  work().catch((error: Error) => {
    const [title, ...details] = error.message.split('\n');
    notify({ level: 'serious', title, details });
  });
}

export function Notices(): ReactElement {
  return (
    <section className="notices" aria-label="Messages" aria-live="polite">
      {useStore(notices).map(({ id, level, title, details = [], action }) => (
        <div className="notice" key={id} role={level === 'serious' ? 'alert' : undefined}>
          <div className="row top">
            <Status level={level}>{title}</Status>
            <button type="button" className="quiet push" aria-label="Dismiss" onClick={() => dismiss(id)}>
              ✕
            </button>
          </div>
          {details.length > 0 && (
            <textarea
              readOnly
              aria-label="Details"
              rows={Math.min(6, details.length + 1)}
              value={details.join('\n')}
            />
          )}
          {action && (
            <button
              type="button"
              onClick={() => {
                action.run();
                dismiss(id);
              }}
            >
              {action.label}
            </button>
          )}
        </div>
      ))}
    </section>
  );
}

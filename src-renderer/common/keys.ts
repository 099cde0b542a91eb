import { useLayoutEffect } from 'react';

const TYPING = 'input:not([type=range], [type=checkbox]), textarea, select';

/** Binds plain keys, named in lower case. They do nothing while the operator types, or while a dialog is open. */
export function useKeys(actions: Readonly<Record<string, () => unknown>>): void {
  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const key = event.key.toLowerCase();
      if (event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(actions, key)) return;
      const isTyping = event.target instanceof Element && event.target.closest(TYPING);
      if (isTyping || document.querySelector('[role=dialog]')) return;
      // Otherwise the letter would be typed into the dialog that it opens.
      event.preventDefault();
      actions[key]();
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  });
}

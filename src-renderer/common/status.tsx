import type { ReactElement, ReactNode } from 'react';

export type StatusLevel = 'off' | 'standby' | 'normal' | 'caution' | 'serious' | 'critical';

// The shapes of the Astro UX status system, so that no status rests on colour alone.
const SHAPES: Record<StatusLevel, ReactElement> = {
  off: <circle cx="6" cy="6" r="2.5" />,
  standby: <circle cx="6" cy="6" r="4" className="ring" />,
  normal: <circle cx="6" cy="6" r="4.8" />,
  caution: <rect x="1.5" y="1.5" width="9" height="9" />,
  serious: <path d="M6 .5 11.5 6 6 11.5.5 6z" />,
  critical: <path d="M.5 1.5h11L6 11z" />,
};

export function Status({
  level,
  title,
  children,
}: {
  level: StatusLevel;
  title?: string;
  children: ReactNode;
}): ReactElement {
  return (
    <span className={`status ${level}`} title={title}>
      <svg viewBox="0 0 12 12" role="img" aria-label={level}>
        {SHAPES[level]}
      </svg>
      <span>{children}</span>
    </span>
  );
}

export function marginLevel(marginDb: number, requiredDb: number): StatusLevel {
  if (marginDb < 0) return 'critical';
  return marginDb < requiredDb - 1e-5 ? 'serious' : 'normal';
}

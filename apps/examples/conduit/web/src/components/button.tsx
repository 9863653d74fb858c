import type { ComponentProps, ReactNode } from 'react';

/** A button that ignores presses while `busy`. One that is `disabled` would lose the keyboard's focus. */
export function Button({
  busy,
  className = '',
  onClick,
  ...props
}: ComponentProps<'button'> & { busy: boolean }): ReactNode {
  return (
    <button
      className={`button ${className}`}
      aria-disabled={busy}
      onClick={busy ? (event) => event.preventDefault() : onClick}
      {...props}
    />
  );
}

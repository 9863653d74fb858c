import type { ReactNode } from 'react';

/** A user's text, as paragraphs with `code` in backticks. Nothing in it is read as HTML. */
export function Prose({ text }: { text: string }): ReactNode {
  return (
    <div className="prose">
      {text
        .trim()
        .split(/\n\s*\n/)
        .map((paragraph, index) => (
          <p key={index}>
            {paragraph
              .split(/`([^`\n]+)`/)
              .map((part, at) => (at % 2 ? <code key={at}>{part}</code> : part))}
          </p>
        ))}
    </div>
  );
}

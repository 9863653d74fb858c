/** One way in which the API differs from its checked listing. */
export interface Difference {
  /** Whether a program that works today may stop working. */
  breaks: boolean;
  /** Names what differs, and how. */
  summary: string;
  /** The lines that went, after `-`, and those that came, after `+`. */
  lines: string[];
}

/** The lines of `text` that `other` lacks. A line that repeats counts each time. */
export function linesOnlyIn(text: string, other: string): string[] {
  const unmatched = other.split('\n');
  return text.split('\n').filter((line) => {
    const index = unmatched.indexOf(line);
    if (index >= 0) unmatched.splice(index, 1);
    return index < 0 && line !== '';
  });
}

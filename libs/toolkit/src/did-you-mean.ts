function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + (a[i] === b[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[b.length]!;
}

/** A suggestion to append to an error, if a known word is close to the one given. */
export function didYouMean(word: string, known: string[]): string {
  const [closest] = [...known].sort((a, b) => editDistance(word, a) - editDistance(word, b));
  return closest && editDistance(word, closest) <= 2 ? ` (did you mean ${closest}?)` : '';
}

const ENTRIES =
  /^(express|fastify|nest|next|open-api|react-query(\/v5|\/tanstack)?|serverless(\/(fetch|aws|azure|next))?)$/;

/** Tenon's entry for one of ts-rest's, if it has one. */
export function counterpartOf(specifier: string): string | undefined {
  const name = /^@ts-rest\/(.+)$/.exec(specifier)?.[1] ?? '';
  if (name === 'core') return 'tenon-rest';
  if (name === 'react-query-v5') return 'tenon-rest/react-query/v5';
  return ENTRIES.test(name) ? `tenon-rest/${name}` : undefined;
}

export const isVueOrSolid = (specifier: string): boolean =>
  /^@ts-rest\/(vue|solid)-query/.test(specifier);

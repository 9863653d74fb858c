import { counterpartOf } from './specifiers';

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const FLAT_OBJECT = String.raw`\{(?:${STRING}|[^{}"])*\}`;
const SECTION = new RegExp(
  String.raw`("(dependencies|(?:dev|peer|optional)Dependencies|peerDependenciesMeta)"\s*:\s*\{)((?:${STRING}|${FLAT_OBJECT}|[^{}"])*)(?=\})`,
  'g',
);
const MEMBER = new RegExp(String.raw`(,?\s*)(${STRING})(\s*:\s*)(${STRING}|${FLAT_OBJECT})`, 'g');

function rewriteSection(members: string, range: string | undefined, keepsCore: boolean): string {
  let hasTenon = members.includes('"tenon-rest"');
  const rewritten = members.replace(
    MEMBER,
    (member, lead: string, key: string, colon: string, value: string) => {
      const name = key.slice(1, -1);
      if (!counterpartOf(name)) return member;
      const stays = keepsCore && name === '@ts-rest/core' ? member : '';
      if (hasTenon) return stays;
      hasTenon = true;
      const comma = stays && !lead.includes(',') ? ',' : '';
      return `${stays}${comma}${lead}"tenon-rest"${colon}${range ? JSON.stringify(range) : value}`;
    },
  );
  // A first member that went leaves its comma behind.
  return rewritten.replace(/^\s*,/, '');
}

/** Puts `tenon-rest` where each list's first ts-rest package stood, and drops the others. */
export function rewriteManifest(text: string, range: string): string {
  // ts-rest's Vue and Solid packages stay, and need its core.
  const keepsCore = /"@ts-rest\/(vue|solid)-query"/.test(text);
  return text.replace(
    SECTION,
    (_, opening: string, name: string, members: string) =>
      opening + rewriteSection(members, name.endsWith('Meta') ? undefined : range, keepsCore),
  );
}

/** The front end's pages. The server reads this too, to know which addresses are the front end's. */
const patterns = {
  home: /^\/$/,
  following: /^\/following\/?$/,
  tag: /^\/tag\/([^/]+)\/?$/,
  login: /^\/login\/?$/,
  register: /^\/register\/?$/,
  editor: /^\/editor(?:\/([^/]+))?\/?$/,
  article: /^\/article\/([^/]+)\/?$/,
  profile: /^\/profile\/([^/]+)\/?$/,
  favorites: /^\/profile\/([^/]+)\/favorites\/?$/,
};

export interface Place {
  page: keyof typeof patterns;
  /** The slug, tag or username in the address, or `''`. */
  subject: string;
}

export function matchPlace(path: string): Place | undefined {
  for (const [page, pattern] of Object.entries(patterns)) {
    const match = pattern.exec(path);
    if (!match) continue;
    try {
      return { page: page as Place['page'], subject: decodeURIComponent(match[1] ?? '') };
    } catch {
      return undefined;
    }
  }
  return undefined;
}

export const pathTo = {
  tag: (tag: string): string => `/tag/${encodeURIComponent(tag)}`,
  editor: (slug: string): string => `/editor/${encodeURIComponent(slug)}`,
  article: (slug: string): string => `/article/${encodeURIComponent(slug)}`,
  profile: (username: string): string => `/profile/${encodeURIComponent(username)}`,
  favorites: (username: string): string => `${pathTo.profile(username)}/favorites`,
};

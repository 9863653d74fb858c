import type { CSSProperties, ReactNode } from 'react';
import type { Profile } from '../../../contract';
import { Link } from '../navigation';
import { pathTo } from '../places';

const dates = new Intl.DateTimeFormat('en', { dateStyle: 'medium' });

/** Initials on a colour of the name's own. A profile's `image` would tell another site who is reading. */
export function Avatar({ username }: { username: string }): ReactNode {
  const words = username.split(/[\s._-]+/).filter(Boolean);
  const initials = words.slice(0, 2).map((word) => [...word][0]);
  const hue = [...username].reduce((sum, letter) => (sum * 31 + letter.codePointAt(0)!) % 360, 0);
  return (
    <span className="avatar" style={{ '--hue': hue } as CSSProperties} aria-hidden>
      {initials}
    </span>
  );
}

export function Byline({ author, createdAt }: { author: Profile; createdAt: string }): ReactNode {
  return (
    <div className="byline">
      <Avatar username={author.username} />
      <Link href={pathTo.profile(author.username)}>{author.username}</Link>
      <time dateTime={createdAt}>{dates.format(new Date(createdAt))}</time>
    </div>
  );
}

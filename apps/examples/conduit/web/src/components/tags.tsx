import type { ReactNode } from 'react';
import { tsr } from '../api/tsr';
import { NavLink } from '../navigation';
import { pathTo } from '../places';
import { Empty, Failure, Loading } from './states';

const MOST_TAGS = 20;

export function Tags({ tags }: { tags: string[] }): ReactNode {
  return (
    <ul className="tags">
      {tags.map((tag) => (
        <li key={tag}>
          <NavLink href={pathTo.tag(tag)}>{tag}</NavLink>
        </li>
      ))}
    </ul>
  );
}

export function PopularTags(): ReactNode {
  const { data, error, refetch } = tsr.tags.list.useQuery({});
  if (!data) return error ? <Failure error={error} retry={refetch} /> : <Loading what="tags" />;
  const { tags } = data.body;
  return tags.length ? <Tags tags={tags.slice(0, MOST_TAGS)} /> : <Empty>No tags yet.</Empty>;
}

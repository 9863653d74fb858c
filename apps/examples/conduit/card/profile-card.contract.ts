// The front end's declaration of what it needs. The server is held to it.
import { contract, derive, max } from 'tenon-rest/reactive';
import { text } from '../contract/fields';

export const ProfileCard = contract({
  name: 'ProfileCard',
  intent: 'Show how many people follow a user, as it changes',
  params: { username: text(200) },
  shape: {
    followers: 'number',
    // On the client, since only it knows how its reader writes numbers.
    label: derive(
      ({ followers }: { followers: number }) =>
        `${followers.toLocaleString()} ${followers === 1 ? 'follower' : 'followers'}`,
      { preferredLayer: 'client', dependencies: ['followers'] },
    ),
  },
  constraints: { latency: max('200ms', { fallback: 'cachedVersion' }), freshness: '1h' },
  reactivity: { realtime: ['followers'] },
});

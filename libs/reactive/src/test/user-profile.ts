import { contract, daysAgo, derive, max } from 'tenon-rest/reactive';

export const Profile = contract({
  name: 'Profile',
  intent: 'Show who a user is, and how active',
  shape: {
    user: { id: 'string', name: 'string', avatar: 'URL<optimized:200x200>', joinedAt: 'Date' },
    activity: {
      postsCount: 'number',
      lastActive: 'Date',
      status: derive((ctx) => (ctx.lastActive > daysAgo(7) ? 'active' : 'inactive')),
    },
  },
  constraints: { latency: max('100ms', { fallback: 'cachedVersion' }) },
  reactivity: {
    realtime: ['activity.status'],
    static: ['user.name', 'user.avatar', 'user.joinedAt'],
    polling: [{ field: 'activity.postsCount', interval: '30s' }],
  },
});

export const profileOf = (id: string, lastActive = new Date()) => ({
  user: { id, name: 'Ada', avatar: 'https://example.com/a.png', joinedAt: new Date(0) },
  activity: { postsCount: 3, lastActive },
});

import { initContract } from 'tenon-rest';
import { contractRoutes } from 'tenon-rest/reactive/server';
import { ProfileCard } from './profile-card.contract';

/** `GET /api/contracts/ProfileCard`, and the event stream that keeps it fresh. */
export const cardRoutes = initContract().router(contractRoutes([ProfileCard]), {
  pathPrefix: '/api',
});

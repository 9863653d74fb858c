import type { NextRequest } from 'next/server';
import { createNextHandler } from 'tenon-rest/next';
import { cardRoutes } from '../../../../../card/routes';
import { contract } from '../../../../../contract';
import { running } from '../../../running';

/** RealWorld asks for the charset to be named. */
function nameCharset({ headers }: Response): void {
  if (headers.get('content-type') === 'application/json') {
    headers.set('content-type', 'application/json; charset=utf-8');
  }
}

let api: ((request: NextRequest) => Promise<Response>) | undefined;

function handler(request: NextRequest): Promise<Response> {
  const { router, cards } = running().conduit;
  api ??= createNextHandler(
    { ...contract, cards: cardRoutes },
    { ...router, cards: cards.router },
    {
      handlerType: 'app-router',
      responseHandlers: [nameCharset],
    },
  );
  return api(request);
}

export { handler as DELETE, handler as GET, handler as OPTIONS, handler as POST, handler as PUT };

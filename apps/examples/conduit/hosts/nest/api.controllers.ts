// Each method serves one group of the contract, with that group of the router that every host shares.
import { Controller, Inject } from '@nestjs/common';
import { TsRestHandler } from 'tenon-rest/nest';
import { cardRoutes } from '../../card/routes';
import type { Cards } from '../../card/serve';
import { contract } from '../../contract';
import type { ConduitRouter } from '../../router';

/** The injection token of Conduit's router. */
export const ROUTER = Symbol('ConduitRouter');

/** The injection token of the profile card's router. */
export const CARDS = Symbol('Cards');

@Controller()
export class CardsController {
  constructor(@Inject(CARDS) private readonly router: Cards['router']) {}

  @TsRestHandler(cardRoutes)
  cards(): Cards['router'] {
    return this.router;
  }
}

@Controller()
export class PeopleController {
  constructor(@Inject(ROUTER) private readonly router: ConduitRouter) {}

  @TsRestHandler(contract.users)
  users(): ConduitRouter['users'] {
    return this.router.users;
  }

  @TsRestHandler(contract.profiles)
  profiles(): ConduitRouter['profiles'] {
    return this.router.profiles;
  }
}

@Controller()
export class ArticlesController {
  constructor(@Inject(ROUTER) private readonly router: ConduitRouter) {}

  @TsRestHandler(contract.articles)
  articles(): ConduitRouter['articles'] {
    return this.router.articles;
  }

  @TsRestHandler(contract.comments)
  comments(): ConduitRouter['comments'] {
    return this.router.comments;
  }

  @TsRestHandler(contract.tags)
  tags(): ConduitRouter['tags'] {
    return this.router.tags;
  }
}

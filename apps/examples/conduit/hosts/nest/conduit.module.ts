import { Module, type DynamicModule } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import type { Conduit } from '../../conduit';
import {
  ArticlesController,
  CARDS,
  CardsController,
  PeopleController,
  ROUTER,
} from './api.controllers';
import { PagesController } from './pages.controller';
import { TokenGuard } from './token.guard';

@Module({
  controllers: [PeopleController, ArticlesController, CardsController, PagesController],
  providers: [{ provide: APP_GUARD, useClass: TokenGuard }],
})
export class ConduitModule {
  static register({ router, cards }: Pick<Conduit, 'router' | 'cards'>): DynamicModule {
    return {
      module: ConduitModule,
      providers: [
        { provide: ROUTER, useValue: router },
        { provide: CARDS, useValue: cards.router },
      ],
    };
  }
}

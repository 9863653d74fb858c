import { Controller, Get, Req, Res } from '@nestjs/common';
import type { Request, Response } from 'express';
import { createPages } from '../../pages';

const pages = new Map(createPages().map((page) => [page.path, page]));

@Controller()
export class PagesController {
  @Get([...pages.keys()])
  page(@Req() request: Request, @Res() response: Response): void {
    const { contentType, body } = pages.get(request.route.path)!;
    response.type(contentType).send(body);
  }
}

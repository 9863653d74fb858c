import { call, flat, render, type Code } from '../code/code';
import { object, type Member } from '../code/literals';
import type { WrittenRoute } from './write-route';

const textOfMember = ([key, code, comment]: Member): string =>
  `${key} ${code && flat(code)} ${comment}`;

/** The members that every one of several lists has. */
function shared([first = [], ...others]: Member[][]): Member[] {
  return first.filter(([key, code], index) => {
    const text = textOfMember(first[index]!);
    const isIn = (list: Member[]): boolean =>
      list.some((one) => one[0] === key && textOfMember(one) === text);
    return code && others.length && others.every(isIn);
  });
}

const without = (members: Member[], dropped: Member[]): Member[] =>
  members.filter(([key]) => !dropped.some(([other]) => other === key));

export const routeMember = ({ name, isDeprecated, fields, responses }: WrittenRoute): Member => [
  name,
  object([...fields, ['responses', object(responses, { tall: responses.length > 1 })]], {
    tall: true,
  }),
  isDeprecated ? '/** @deprecated */' : undefined,
];

export function declareRouter(identifier: string, members: Member[], options: Member[]): string {
  const args: Code[] = [object(members, { tall: true })];
  if (options.some(([, code]) => code)) args.push(object(options));
  return render([`export const ${identifier} = `, call('c.router', ...args), ';']);
}

/** The router of one tag. What all its routes say alike, it says once. */
export function declareGroup(identifier: string, routes: WrittenRoute[]): string {
  const settings = shared(
    routes.map(({ fields }) => fields.filter(([key]) => key === 'tags' || key === 'security')),
  );
  const errors = shared(
    routes.map(({ responses }) => responses.filter(([status]) => !/^[123]/.test(status))),
  );
  const members = routes.map((route) =>
    routeMember({
      ...route,
      fields: without(route.fields, settings),
      responses: without(route.responses, errors),
    }),
  );
  return declareRouter(identifier, members, [
    ...settings,
    ['commonResponses', errors.length ? object(errors, { tall: true }) : undefined],
  ]);
}

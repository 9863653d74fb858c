// Takes the modules as arguments, so that each program decides which format and validator it loads.
module.exports = ({ initContract, initClient }, { implement }, z) => {
  const c = initContract();
  const contract = c.router({
    greet: {
      method: 'POST',
      path: '/greetings/:name',
      query: z ? z.object({ times: z.array(z.number()) }) : c.type(),
      body: z ? z.object({ word: z.string() }) : c.type(),
      responses: { 201: c.type() },
    },
  });
  const router = implement(contract)
    .use((_request, next) => next({ mark: '!' }))
    .router({
      greet: ({ params, query, body, context }) => ({
        status: 201,
        body: { text: `${body.word}, ${params.name}${context.mark}`, times: query.times },
      }),
    });
  const request = { params: { name: 'a/b' }, query: { times: [2] }, body: { word: 'Hello' } };
  const call = async (baseUrl) => {
    const { status, body } = await initClient(contract, { baseUrl }).greet(request);
    console.log(JSON.stringify({ status, body }));
    process.exit();
  };
  const callServer = (server) => call(`http://127.0.0.1:${server.address().port}`);
  return { contract, router, request, call, callServer };
};

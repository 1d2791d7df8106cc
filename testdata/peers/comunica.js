// Asks the endpoint in argv[2] with Comunica, and prints the animals that each way of asking finds.
const { QueryEngine } = require('@comunica/query-sparql');

const endpoint = process.argv[2];
const pattern = '{ ?x a <http://e/Animal> }';

function show(way, animals) {
  console.log(way, ...animals.map((term) => term.value.replace('http://e/', '')).sort());
}

async function main() {
  const engine = new QueryEngine();
  // A source without a type is recognised by its service description.
  const context = { sources: [endpoint] };
  const select = async (text, options) => (await (await engine.queryBindings(text, { ...options })).toArray()).map((row) => row.get('x'));

  show('select', await select(`SELECT ?x ${pattern}`, context));
  show('construct', (await (await engine.queryQuads(`CONSTRUCT WHERE ${pattern}`, { ...context })).toArray()).map((quad) => quad.subject));
  console.log('ask', await engine.queryBoolean(`ASK ${pattern}`, { ...context }));

  const names = { type: 'serialized', mediaType: 'text/turtle', baseIRI: 'http://e/', value: '<rex> <name> "Rex" . <tom> <name> "Tom" .' };
  show('federated', await select('SELECT ?x { ?x a <http://e/Animal> ; <http://e/name> ?name }', { sources: [endpoint, names] }));

  await engine.queryVoid('INSERT DATA { <http://e/fido> a <http://e/Dog> }', { ...context });
  await engine.invalidateHttpCache();
  show('added', await select(`SELECT ?x ${pattern}`, context));
}

main().catch((error) => {
  console.error(error);
  process.exit(1);
});

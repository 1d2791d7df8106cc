// An empty Oxigraph store in memory, behind the routes of Oxigraph's own server:
// /query, /update and /store. It listens on a free loopback port, prints its URL,
// and stops when its standard input closes.
"use strict";

const http = require("node:http");
const { text } = require("node:stream/consumers");
const { Store, defaultGraph, namedNode } = require("oxigraph");

const store = new Store();
const results = "application/sparql-results+json";
const quads = "application/n-quads";
const union = process.argv.includes("--union-default-graph");

// Each route returns a media type and a body, or nothing.
const routes = {
  "/query": (_request, parameters, body) => {
    const query = parameters.get("query") ?? new URLSearchParams(body).get("query");
    return [results, store.query(query, { results_format: results, use_default_graph_as_union: union })];
  },
  "/update": (_request, _parameters, body) => store.update(body),
  "/store": (request, parameters, body) => {
    if (request.method === "GET") return [quads, store.dump({ format: quads })];
    const graph = parameters.get("graph");
    const format = request.headers["content-type"];
    store.load(body, { format, to_graph_name: graph ? namedNode(graph) : defaultGraph() });
  },
};

const server = http.createServer(async (request, response) => {
  const url = new URL(request.url, "http://127.0.0.1");
  const body = await text(request);
  const route = routes[url.pathname];
  if (!process.argv.includes("--anonymous")) response.setHeader("Server", "Oxigraph");
  if (!route) return response.writeHead(404).end();
  try {
    const [type, content] = route(request, url.searchParams, body) ?? [];
    response.writeHead(type ? 200 : 204, type ? { "Content-Type": type } : {}).end(content);
  } catch (error) {
    response.writeHead(400, { "Content-Type": "text/plain" }).end(String(error));
  }
});

server.listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}`));
process.stdin.on("end", () => process.exit()).resume();

// Asks a query, and reads the answer line by line, so that a huge one costs no more than what is kept of it.

import { brokenOff, request, warningsOf } from "../api.js";

const mostRows = 50_000;
const mostCharacters = 50_000_000;

export const pathOf = ({ language }) => (language === "wsml" ? "wsml" : "sparql");

export const formOf = ({ text, infer }) => ({ query: text, infer });

/** Resolves to {warnings, took, isStreamed} with either {verdict} or {columns, rows, isGraph, isWhole}. A cell is a term's spelling, or "". */
export async function ask(query, signal) {
  const started = performance.now();
  const headers = { Accept: "text/tab-separated-values, application/n-triples" };
  const response = await request(pathOf(query), { form: formOf(query), headers, signal });
  const isGraph = response.headers.get("Content-Type").includes("n-triples");
  const { lines, characters, isWhole } = await readLines(response, isGraph ? mostRows : mostRows + 1).catch(brokenOff);
  // The server holds back 64 KB, and a character takes up to 3 bytes.
  const common = { warnings: warningsOf(response), took: performance.now() - started, isStreamed: characters * 3 > 65_536 };
  if (isGraph) return { ...common, isGraph, isWhole, columns: ["subject", "predicate", "object"], rows: lines.map(splitTriple) };
  const [head, ...rows] = lines;
  if (head === "true" || head === "false") return { ...common, verdict: head === "true" };
  return { ...common, isGraph, isWhole, columns: head.split("\t").filter(Boolean), rows: rows.map((line) => line.split("\t")) };
}

const splitTriple = (line) => /^([^ ]+) ([^ ]+) (.*) \.$/s.exec(line).slice(1);

async function readLines(response, mostLines) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  const lines = [];
  let unfinished = "";
  for (let characters = 0; ; ) {
    const { done, value } = await reader.read();
    if (done) return { lines, characters, isWhole: true };
    characters += value.length;
    const [first, ...others] = value.split("\n");
    unfinished += first;
    for (const next of others) {
      lines.push(unfinished);
      unfinished = next;
    }
    if (lines.length > mostLines || characters > mostCharacters) {
      await reader.cancel();
      return { lines: lines.slice(0, mostLines), characters, isWhole: false };
    }
  }
}

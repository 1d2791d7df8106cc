// The PREFIX lines of a SPARQL query.

import { known } from "../names.js";
import { grammars, tokenize } from "../syntax.js";

const significant = (text) => [...tokenize(text, grammars.sparql)].filter(({ kind }) => kind !== "plain" && kind !== "comment");

const isKeyword = (token, keyword) => token?.kind === "keyword" && token.text.toUpperCase() === keyword;

/** Returns the namespaces that a query declares, by prefix. */
export function declaredPrefixes(text) {
  const tokens = significant(text);
  return new Map(tokens.flatMap((token, i) =>
    isKeyword(tokens[i - 1], "PREFIX") && token.kind === "name" ? [[token.text.slice(0, -1), tokens[i + 1]?.text.slice(1, -1) ?? ""]] : []));
}

/** Returns the lines that declare those prefixes of the data which a query uses without declaring them. */
export function missingPrologue(text) {
  const declared = declaredPrefixes(text);
  const used = new Set(significant(text).filter(({ kind }) => kind === "name").map((token) => token.text.split(":")[0]));
  const missing = [...used].filter((prefix) => !declared.has(prefix) && known.namespace(prefix)).sort();
  const lines = missing.map((prefix) => `PREFIX ${prefix}: <${known.namespace(prefix)}>\n`).join("");
  return lines && declared.size === 0 ? `${lines}\n` : lines;
}

export const withPrologue = (text) => missingPrologue(text) + text;

export const hasSilentService = (text) => significant(text).some((token) => isKeyword(token, "SILENT"));

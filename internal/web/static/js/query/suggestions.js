// Finds the names and keywords that fit what is being typed.

import { longestHighlighted } from "../code.js";
import { known, Prefixes, splitIRI } from "../names.js";
import { formulaKeywords, grammars, sparqlKeywords, tokenize, wsmlKeywords } from "../syntax.js";
import { declaredPrefixes } from "./prologue.js";

const listed = 8;

function sparqlDialect(text) {
  const declared = [...declaredPrefixes(text)].filter(([, namespace]) => namespace);
  const prefixes = new Prefixes([...known.entries, ...declared]);
  return { prefixes, separator: ":", keywords: sparqlKeywords, spell: (iri) => prefixes.shorten(iri) };
}

function wsmlDialect(namespaces) {
  const prefixes = new Prefixes(Object.entries(namespaces));
  const spell = (iri) => {
    const [prefix, local] = prefixes.split(iri, /^[\p{L}_][\p{L}\d_]*$/u) ?? [];
    if (!local || wsmlKeywords.includes(local)) return `_"${iri}"`;
    return prefix ? `${prefix}#${local}` : local;
  };
  return { prefixes, separator: "#", keywords: formulaKeywords, spell };
}

const candidate = (kind, text, name = text) => ({ kind, text, whole: text.toLowerCase(), name: name.toLowerCase() });

function candidatesOf({ prefixes, separator, keywords, spell }, vocabulary) {
  const named = (kind) => (iri) => candidate(kind, spell(iri), splitIRI(iri)[1]);
  return {
    classes: vocabulary.classes.map(named("class")),
    others: [
      ...keywords.map((keyword) => candidate("keyword", keyword)),
      ...vocabulary.properties.map(named("property")),
      ...prefixes.entries.filter(([prefix]) => prefix).map(([prefix]) => candidate("prefix", prefix + separator)),
    ],
  };
}

/** What starts with the typed text comes before what only contains it. */
function matching(candidates, typed, separator) {
  const [, prefix, local] = new RegExp(`^([^${separator}]*${separator})?(.*)`).exec(typed.toLowerCase());
  const inReach = prefix ? candidates.filter(({ whole }) => whole.startsWith(prefix)) : candidates;
  const fits = [
    ({ text }) => text === typed,
    ({ name }) => name.startsWith(local),
    ({ name, kind }) => kind !== "keyword" && name.includes(local),
  ];
  return [...new Set(fits.flatMap((fit) => inReach.filter(fit).slice(0, listed)))].slice(0, listed);
}

/** Returns the function that a Completion asks. */
export function suggester(vocabulary, getLanguage) {
  let cache = {};
  return (text, caret, isAskedFor) => {
    const language = getLanguage();
    const none = { items: [] };
    if (text.length > longestHighlighted) return none;
    const last = [...tokenize(text.slice(0, caret), grammars[language])].at(-1) ?? { kind: "plain" };
    if (!["name", "word", "keyword", "plain"].includes(last.kind)) return none;
    const typed = last.kind === "plain" ? "" : last.text;
    if (!isAskedFor && typed.length < 2 && typed !== ":") return none;

    const dialect = language === "wsml" ? wsmlDialect(vocabulary.wsmlPrefixes) : sparqlDialect(text);
    const key = JSON.stringify([language, dialect.prefixes.entries]);
    if (cache.key !== key) cache = { key, ...candidatesOf(dialect, vocabulary) };

    const start = caret - typed.length;
    const [previous] = text.slice(0, start).trimEnd().split(/\s/).slice(-1);
    let candidates = cache.others.concat(cache.classes);
    if (/^(a|rdf:type|rdfs:subClassOf|memberOf|subConceptOf)$/.test(previous)) candidates = cache.classes;
    if (/^prefix$/i.test(previous)) candidates = known.entries.map(([prefix, namespace]) => candidate("prefix", `${prefix}: <${namespace}>`));
    const items = matching(candidates, typed, dialect.separator);
    // After a whole word, Enter is meant as a new line.
    return !isAskedFor && (last.kind === "keyword" || items[0]?.text === typed) ? none : { start, items };
  };
}

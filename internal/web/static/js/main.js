// Starts the page: waits until the server lets it in and has its data, then shows the view that the URL names.

import { getJSON } from "./api.js";
import { classesView } from "./classes/view.js";
import { convertView } from "./convert/view.js";
import { fill } from "./dom.js";
import { loading, notice } from "./feedback.js";
import { enter } from "./gate.js";
import { healthView } from "./health.js";
import { describeMode } from "./mode.js";
import { learnPrefixes } from "./names.js";
import { queryView } from "./query/view.js";
import { resourceView } from "./resource/view.js";
import { startRouter } from "./router.js";
import { offerThemes } from "./theme.js";

const main = document.querySelector("main");
const banner = document.querySelector("#mode");

async function loadVocabulary() {
  try {
    return await getJSON("page/vocabulary");
  } catch (error) {
    banner.append(notice("warning", `There are no completions or examples: ${error.message}`));
    return { prefixes: {}, wsmlPrefixes: {}, classes: [], properties: [], examples: [] };
  }
}

offerThemes(document.querySelector("#theme"));
const server = await enter(main);
fill(banner, describeMode(server));
fill(main, loading("Looking through the data"));
const vocabulary = await loadVocabulary();
learnPrefixes(vocabulary.prefixes);

startRouter(document.querySelector("nav"), main, {
  query: { title: "Query", create: () => queryView(server, vocabulary) },
  resource: { title: "Resource", create: () => resourceView(server, vocabulary) },
  classes: { title: "Classes", create: classesView },
  health: { title: "Health", create: () => healthView(server) },
  convert: { title: "Convert", create: () => convertView(server) },
});

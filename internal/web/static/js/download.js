// Saves files. A plain link could not carry the token, so a reply is fetched first.

import { brokenOff, request } from "./api.js";
import { h } from "./dom.js";

/** The type keeps a browser from ever showing the content as a page of this origin. */
export function save(content, name) {
  const url = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  h("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/** Saves a reply, and shows the wait and any failure in a region. */
export function download(region, name, path, options) {
  const fetchAndSave = async (signal) => {
    const response = await request(path, { ...options, signal });
    save(await response.blob().catch(brokenOff), name);
  };
  return region.load(`Fetching ${name}`, fetchAndSave, { stoppable: true });
}

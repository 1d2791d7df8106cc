// Requests to the server. Paths are relative, so the page works below a proxy's prefix.

import { unescaped } from "./format.js";
import { Setting } from "./setting.js";

export const token = new Setting("sessionStorage", `token ${location.pathname}`);

class RequestError extends Error {
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

/** Sends a GET, or a POST if there is a form or a body. Any status but 2xx is thrown. */
export async function request(path, { form, body = form && new URLSearchParams(form), headers, signal } = {}) {
  const bearer = token.value && { Authorization: `Bearer ${String.fromCharCode(...new TextEncoder().encode(token.value))}` };
  const response = await fetch(path, { method: body ? "POST" : "GET", body, headers: { ...headers, ...bearer }, signal }).catch(() => {
    throw new RequestError("The server does not answer. It may have stopped, or the network is down.");
  });
  if (response.ok) return response;
  if (response.status === 401) throw new RequestError("The server no longer takes the token. Reload the page to enter another.", 401);
  const isOurs = response.headers.get("Content-Type")?.startsWith("text/plain");
  throw new RequestError(isOurs ? (await response.text()).trim() : `The reply has the status ${response.status}.`, response.status);
}

/** The server breaks the connection if it fails in mid-reply. */
export function brokenOff() {
  throw new RequestError("The reply was broken off, so none of it is shown. A limit may have been reached; the server's log has the cause.");
}

export async function getJSON(path, options) {
  return (await request(path, options)).json().catch(brokenOff);
}

export function warningsOf(response) {
  const quoted = response.headers.get("Gateway-Warning") ?? "";
  return [...quoted.matchAll(/"((?:[^"\\]|\\.)*)"/g)].map(([, text]) => unescaped(text));
}

/** Splits each line of an error's message into its place in the request and what it says. */
export function faultsOf(error) {
  return error.message.split("\n").map((text) => {
    const [, line, column, message = text] = /^(?:(?:query|request):)?(\d+)(?::(\d+))?: (.*)/.exec(text) ?? [];
    return { line: Number(line ?? 0), column: Number(column ?? 0), message };
  });
}

// @ts-check
// The form that submits a study: filled from an example or a file, with an error shown at its line.

import { problemOf } from "./live.js";

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} _kind
 */
const part = (id, _kind) => /** @type {T} */ (document.getElementById(id));

let fileName = "study.toml";

export function editStudy() {
  const form = document.getElementById("submission");
  if (!form) {
    return;
  }
  const source = part("source", HTMLTextAreaElement);
  const example = part("example", HTMLSelectElement);
  const file = part("file", HTMLInputElement);

  source.addEventListener("input", () => showLines());
  example.addEventListener("change", async () => {
    const response = await fetch(`/examples/${example.value}`).catch(() => null);
    response?.ok ? load(example.value, await response.text()) : showError("The coordinator did not send the example. Try again.");
  });
  file.addEventListener("change", async () => {
    const chosen = file.files?.[0];
    if (chosen && chosen.size > Number(file.dataset.maxBytes)) {
      showError(`${chosen.name} is too large to be a study file.`);
    } else if (chosen) {
      load(chosen.name, decode(new Uint8Array(await chosen.arrayBuffer())));
      example.selectedIndex = -1;
    }
  });
  // So that choosing the same file again, after mending it, counts as a change.
  file.addEventListener("click", () => (file.value = ""));
  form.addEventListener("submit", event => {
    event.preventDefault();
    submit(source.value);
  });
  showLines();
}

/** @param {string} toml */
async function submit(toml) {
  const request = { method: "POST", headers: { "Content-Type": "application/toml" }, body: toml };
  const response = await fetch(`/api/studies?file=${encodeURIComponent(fileName)}`, request).catch(() => null);
  if (!response) {
    showError("The coordinator did not answer. Submit again: a study never runs twice.");
    return;
  }
  /** @type {{ id?: string, detail?: string, line?: number }} */
  const answer = response.ok ? await response.json() : await problemOf(response);
  answer.id ? location.assign(`/studies/${answer.id}`) : showError(answer.detail ?? "", answer.line);
}

/**
 * @param {string} name
 * @param {string} text
 */
function load(name, text) {
  fileName = name;
  part("source", HTMLTextAreaElement).value = text;
  showError("");
}

/**
 * Text as editors save it: UTF-16 with a mark, UTF-8, or else Windows-1252.
 * @param {Uint8Array} bytes
 */
function decode(bytes) {
  try {
    return new TextDecoder(bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/**
 * @param {string} message
 * @param {number} [line]
 */
function showError(message, line) {
  const source = part("source", HTMLTextAreaElement);
  part("error", HTMLElement).textContent = message;
  source.setAttribute("aria-invalid", `${message !== ""}`);
  showLines(line);
  if (line) {
    const start = source.value.split("\n", line - 1).reduce((length, before) => length + before.length + 1, 0);
    source.setSelectionRange(start, start);
    source.focus({ preventScroll: true });
    document.querySelector("#lines .faulty")?.scrollIntoView({ block: "center" });
  }
}

/**
 * The numbered lines lie behind the text area, which grows to their height and so never scrolls away from them.
 * @param {number} [faulty]
 */
function showLines(faulty) {
  const source = part("source", HTMLTextAreaElement);
  source.rows = Math.max(source.value.split("\n").length, 12);
  part("lines", HTMLElement).replaceChildren(...Array.from({ length: source.rows }, (_, index) =>
    Object.assign(document.createElement("div"), { textContent: `${index + 1}`, className: index + 1 === faulty ? "faulty" : "" })));
}

// @ts-check
// The entry point: live regions, buttons that call the API, and the forms.

import * as live from "./live.js";
import { editStudy } from "./editor.js";

live.start();
editStudy();

document.addEventListener("click", async event => {
  const button = event.target instanceof Element ? event.target.closest("button") : null;
  const { post, method = "POST", confirm: question } = button?.dataset ?? {};
  if (post && (!question || confirm(question))) {
    const response = await fetch(post, { method }).catch(() => null);
    tell(response?.ok ? "" : response ? (await live.problemOf(response)).detail : "The coordinator did not answer. Try again.");
    live.refresh();
  } else if (button?.id === "sign-out") {
    await fetch("/session", { method: "DELETE" });
    location.reload();
  }
});

// The pages' policy lets no form send itself.
document.addEventListener("submit", event => {
  if (event.target instanceof HTMLFormElement && event.target.id === "filter") {
    event.preventDefault();
    const chosen = [...new FormData(event.target)].filter(([, value]) => value !== "");
    location.search = new URLSearchParams(chosen.map(([name, value]) => [name, `${value}`])).toString();
  }
});

document.getElementById("sign-in")?.addEventListener("submit", async event => {
  event.preventDefault();
  const token = /** @type {HTMLInputElement} */ (document.getElementById("token")).value.trim();
  const response = await fetch("/session", { method: "POST", headers: { Authorization: `Bearer ${asciiOnly(token)}` } }).catch(() => null);
  if (response?.ok && (await response.json())) {
    const wanted = new URL(location.hash.slice(1) || "/", location.origin);
    location.replace(wanted.origin === location.origin ? wanted : "/");
  } else {
    tell(response?.ok ? "That is not the token." : "The coordinator did not answer. Try again.");
  }
});

/**
 * A header can hold no other letters, and no token does.
 * @param {string} text
 */
function asciiOnly(text) {
  return text.replace(/[^ -~]/g, "?");
}

/** @param {string} message */
function tell(message) {
  /** @type {HTMLElement} */ (document.getElementById("message")).textContent = message;
}

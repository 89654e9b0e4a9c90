// @ts-check
// Keeps every element with a data-live address in step with the coordinator, which renders all of the HTML.

const pollMilliseconds = 1500;
const timeoutMilliseconds = 8000;

/** @type {Map<HTMLElement, { version: string, asking: boolean, trouble: string }>} */
const regions = new Map();

export function start() {
  for (const element of document.querySelectorAll("[data-live]")) {
    regions.set(/** @type {HTMLElement} */ (element), { version: "", asking: false, trouble: "" });
  }
  document.addEventListener("visibilitychange", refresh);
  setInterval(refresh, pollMilliseconds);
  refresh();
}

/** A hidden tab asks for nothing, and so costs a study nothing. */
export function refresh() {
  for (const [element, region] of document.hidden ? [] : regions) {
    if (!region.asking) {
      region.asking = true;
      poll(element, region)
        .catch(() => document.body.dataset.silence ?? "")
        .then(trouble => {
          Object.assign(region, { asking: false, trouble });
          showConnection();
        });
    }
  }
}

/**
 * The sentence in a failed answer.
 * @param {Response} response
 * @returns {Promise<{ detail: string, line?: number }>}
 */
export const problemOf = response => response.json().catch(() => ({ detail: `The coordinator answered ${response.status}.` }));

/**
 * @param {HTMLElement} element
 * @param {{ version: string }} region
 * @returns {Promise<string>} What went wrong, or nothing.
 */
async function poll(element, region) {
  const address = new URL(element.dataset.live ?? "", location.origin);
  address.searchParams.set("narrow", `${matchMedia("(max-width: 44rem)").matches}`);
  const timeout = new AbortController();
  setTimeout(() => timeout.abort(), timeoutMilliseconds);
  const response = await fetch(address, { headers: { "If-None-Match": region.version }, signal: timeout.signal });
  if (response.status === 401) {
    location.reload();
  } else if (response.status === 200) {
    const fresh = document.createElement("template");
    fresh.innerHTML = await response.text();
    showLocalTimes(fresh.content);
    mergeChildren(element, fresh.content);
    region.version = response.headers.get("ETag") ?? "";
  } else if (response.status !== 304) {
    return (await problemOf(response)).detail;
  }
  return "";
}

function showConnection() {
  const trouble = [...regions.values()].find(region => region.trouble)?.trouble;
  const text = trouble ? `${trouble} What you see may be out of date. Trying again…` : "";
  const banner = document.getElementById("connection");
  if (banner && banner.textContent !== text) {
    banner.textContent = text;
  }
  document.body.dataset.connection = trouble ? "lost" : "live";
}

/** @param {DocumentFragment} fragment */
function showLocalTimes(fragment) {
  for (const time of fragment.querySelectorAll("time")) {
    const moment = new Date(time.dateTime);
    const isToday = moment.toDateString() === new Date().toDateString();
    time.textContent = isToday ? moment.toLocaleTimeString() : moment.toLocaleString();
  }
}

/**
 * Changes only what differs, so that focus, scroll positions, selections and open folds survive. Elements pair up by id, or by position.
 * @param {Element} parent
 * @param {Node} fresh
 */
function mergeChildren(parent, fresh) {
  let next = parent.firstChild;
  for (const wanted of [...fresh.childNodes]) {
    const twin = twinOf(wanted, next);
    if (twin) {
      removeBetween(next, twin);
      next = twin.nextSibling;
      merge(twin, wanted);
    } else {
      parent.insertBefore(wanted, next);
    }
  }
  removeBetween(next, null);
}

/**
 * @param {Node} wanted
 * @param {ChildNode | null} candidate
 */
function twinOf(wanted, candidate) {
  const idOf = (/** @type {Node} */ node) => (node instanceof Element ? node.id : "");
  while (candidate && idOf(wanted) && idOf(candidate) !== idOf(wanted)) {
    candidate = candidate.nextSibling;
  }
  return candidate?.nodeName === wanted.nodeName && idOf(candidate) === idOf(wanted) ? candidate : null;
}

/**
 * @param {ChildNode | null} first
 * @param {ChildNode | null} end
 */
function removeBetween(first, end) {
  while (first && first !== end) {
    const gone = first;
    first = first.nextSibling;
    gone.remove();
  }
}

/**
 * @param {ChildNode} node
 * @param {ChildNode} wanted
 */
function merge(node, wanted) {
  if (node.isEqualNode(wanted)) {
    return;
  }
  if (!(node instanceof HTMLElement && wanted instanceof HTMLElement)) {
    node.replaceWith(wanted);
    return;
  }
  for (const name of new Set([...node.getAttributeNames(), ...wanted.getAttributeNames()])) {
    const value = wanted.getAttribute(name);
    if (name !== "open" && value !== node.getAttribute(name)) {
      value === null ? node.removeAttribute(name) : node.setAttribute(name, value);
    }
  }
  mergeChildren(node, wanted);
}

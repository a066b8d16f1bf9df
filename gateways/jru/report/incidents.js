// The incidents beyond the first, the printed page, and the start.

/** The markup is that of the incidents already on the page, escaped by the same code. */
function showAll(name) {
  byId(name)?.insertAdjacentHTML("beforeend", more[name].splice(0).join(""));
  document.querySelector(`[data-more="${name}"]`)?.remove();
}

for (const button of document.querySelectorAll("[data-more]")) {
  button.addEventListener("click", () => {
    const list = byId(button.dataset.more), last = list.lastElementChild;
    showAll(list.id);
    last.nextElementSibling.querySelector("summary").focus();
  });
}

// A link to the view that is in the URL already would change nothing, and so lead nowhere.
byId("incidents").addEventListener("click", ({ target }) => target.hash === location.hash && followUrl());

let beforePrinting = null;

function setPrinting(printing) {
  if (printing === (beforePrinting !== null)) return;
  if (printing) {
    Object.keys(more).forEach(showAll);
    beforePrinting = { top, closed: [...document.querySelectorAll("details.incident:not([open])")] };
    const filters = [view.query.trim() && `search “${view.query}”`, view.message && `message ${view.message} only`];
    byId("filters").textContent = `Listed: ${filters.filter(Boolean).join(", ") || (view.routine ? "all records" : "all but the routine records")}.`;
  }
  for (const story of beforePrinting.closed) story.open = printing;
  if (printing) showPage(0, Infinity); else showPage(beforePrinting.top);
  if (!printing) beforePrinting = null;
}

addEventListener("beforeprint", () => setPrinting(true));
addEventListener("afterprint", () => setPrinting(false));
matchMedia("print").addEventListener("change", ({ matches: printing }) => setPrinting(printing));
addEventListener("hashchange", followUrl);
await followUrl();

"use strict";
// Set before the body is parsed, so that folded stories are never laid out.
document.documentElement.classList.add("js");

document.addEventListener("DOMContentLoaded", () => {
  const table = document.querySelector("table");
  if (!table) return;
  const filter = document.getElementById("filter");
  const expand = document.getElementById("expand");
  const kindButtons = [...document.querySelectorAll(".totals button")];
  const findings = [...table.tBodies].map((body, rank) => ({
    body,
    rank,
    toggle: body.querySelector(".line button"),
    text: body.textContent.toLowerCase(),
  }));

  const isPressed = (button) => button.getAttribute("aria-pressed") === "true";
  const isOpen = (finding) => finding.body.classList.contains("open");
  const shown = () => findings.filter((finding) => !finding.body.hidden);
  const allOpen = () => shown().length > 0 && shown().every(isOpen);

  function setOpen(some, open) {
    for (const { body, toggle } of some) {
      body.classList.toggle("open", open);
      toggle.setAttribute("aria-expanded", open);
    }
    labelExpand();
  }

  function labelExpand() {
    expand.textContent = allOpen() ? "Collapse all" : "Expand all";
  }

  function applyFilter() {
    const words = filter.value.toLowerCase().split(/\s+/);
    const kinds = kindButtons.filter(isPressed).map((button) => button.dataset.kind);
    for (const { body, text } of findings) {
      const ofKind = kinds.length === 0 || kinds.includes(body.dataset.kind);
      body.hidden = !(ofKind && words.every((word) => text.includes(word)));
    }
    const count = shown().length;
    document.getElementById("shown").textContent =
      count < findings.length ? `${count} of ${findings.length} findings` : "";
    document.getElementById("none").hidden = count > 0;
    labelExpand();
  }

  const orders = {
    kind: (a, b) => a.rank - b.rank,
    method: (a, b) => a.toggle.textContent.localeCompare(b.toggle.textContent),
    count: (a, b) => a.body.dataset.count - b.body.dataset.count,
  };

  function sortBy(button) {
    const column = button.dataset.sort;
    const was = button.parentElement.getAttribute("aria-sort");
    const descending = was ? was === "ascending" : column === "count";
    table.querySelector("[aria-sort]").removeAttribute("aria-sort");
    button.parentElement.setAttribute("aria-sort", descending ? "descending" : "ascending");
    findings.sort((a, b) => (descending ? -1 : 1) * orders[column](a, b) || a.rank - b.rank);
    table.append(...findings.map((finding) => finding.body));
  }

  for (const finding of findings) {
    finding.body.querySelector(".line").addEventListener("click", (event) => {
      const selecting = event.detail > 0 && !getSelection().isCollapsed;
      if (!selecting) setOpen([finding], !isOpen(finding));
    });
  }
  for (const button of kindButtons) {
    button.addEventListener("click", () => {
      button.setAttribute("aria-pressed", !isPressed(button));
      applyFilter();
    });
  }
  for (const button of table.querySelectorAll("[data-sort]")) {
    button.addEventListener("click", () => sortBy(button));
  }
  expand.addEventListener("click", () => setOpen(shown(), !allOpen()));
  filter.addEventListener("input", applyFilter);
  document.addEventListener("keydown", (event) => {
    if (event.key === "/" && event.target !== filter && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      filter.focus();
    }
  });
  applyFilter();
});

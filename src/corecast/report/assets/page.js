// Paper cannot be clicked, so collapsed tables are opened for printing.
addEventListener("beforeprint", () => {
  const closed = [...document.querySelectorAll("details:not([open])")];
  for (const table of closed) table.open = true;
  addEventListener("afterprint", () => closed.forEach((table) => (table.open = false)), { once: true });
});

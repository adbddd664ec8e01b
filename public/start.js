// Runs before the page's own scripts, and says why if they fail. It is ES5, so that any browser gets this far.
(function () {
  // A browser refuses modules and workers to a page on a disk, or in a frame that is sandboxed without
  // allow-same-origin. The single file needs neither, and has this script inside it.
  var script = document.currentScript;
  var isRefused = script.src && (location.protocol === "file:" || self.origin === "null");
  if (isRefused) location.replace("wavetank.html" + location.search + location.hash);

  addEventListener(
    "error",
    function (event) {
      var isScript = event.target.tagName === "SCRIPT";
      if (!isScript && !event.message) return;
      document.getElementById("not-started").style.animation = "none";
      document.getElementById("cause").textContent = isScript
        ? "Its script could not be loaded. Check the connection, and reload the page. If the site is yours, see that the whole of it was copied."
        : "It stopped with this error: " + event.message.replace(/^(Uncaught )?(Error: )?/, "");
    },
    true
  );

  // The solver loads while the page's own script does, and src/worker/early-solver.ts takes it over. If it fails before
  // that, it is dropped. The first run then starts another, and reports what happens.
  var solver = script.getAttribute("data-solver");
  if (!solver || isRefused) return;
  window.earlySolver = new Worker(solver, { type: "module" });
  window.earlySolver.onerror = function (event) {
    event.preventDefault();
    window.earlySolver = undefined;
  };
})();

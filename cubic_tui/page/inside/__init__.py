"""The Python that runs in the browser's web workers. `static/worker.js` starts it."""

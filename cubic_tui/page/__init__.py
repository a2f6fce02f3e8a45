"""The explorer as a static page. `inside` and `static` run in the browser; the rest builds it."""
